import { useResources } from '@callerinfo/react';
import { callerResources, type Resources } from '@callerinfo/runtime';
import type { ReactElement } from 'react';

interface Props {
  src: string;
  alt: string;
  from?: Resources;
}

/**
 * One of the caller's pictures, in the language that is being rendered.
 * @resourceAsset src
 */
export function Icon({ src, alt, from = callerResources() }: Props): ReactElement {
  return <img src={useResources(from).assetUrl(src)} alt={alt} width={16} height={16} />;
}
