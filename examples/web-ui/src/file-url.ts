import { useResources } from '@callerinfo/react';
import { callerResources } from '@callerinfo/runtime';
import { useEffect, useState } from 'react';

/** The URL of one of the caller's files in the current locale, once it has loaded. */
export function useFileUrl(path: string, from = callerResources()): string | undefined {
  const files = useResources(from);
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    let current = true;
    files.url(path).then((loaded) => current && setUrl(loaded), reportError);
    return () => {
      current = false;
    };
  }, [files, path]);
  return url;
}
