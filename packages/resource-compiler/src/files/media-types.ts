import * as path from 'node:path';
import { mimes } from 'mrmime';

const UNKNOWN = 'application/octet-stream';

const MEDIA_TYPES = new Map(
  Object.entries({
    ...mimes,
    // The library leaves out vendors' and `x-` types.
    ico: 'image/x-icon',
    // As `text/xml` it would get a charset, which overrides the file's own declaration.
    xml: 'application/xml',
    // It is compressed, which a `data:` URL cannot say.
    svgz: UNKNOWN,
  }),
);

/** The media type for a file's `data:` URL. */
export function mediaType(fileName: string): string {
  return MEDIA_TYPES.get(path.extname(fileName).slice(1).toLowerCase()) ?? UNKNOWN;
}

/** Whether files of the media `type` hold text. */
export function isText(type: string): boolean {
  return /^text\/|[/+](json|xml)$/.test(type);
}
