import { callerResources, type Resources } from '@callerinfo/runtime';
import { useEffect, useState } from 'react';
import { useLocale } from './locale';

/** The resources of whoever calls. The component renders again when the locale changes. */
export function useResources(from = callerResources()): Resources {
  useLocale();
  return from;
}

/** The URL of one of the caller's files in the current locale, once it has loaded. */
export function useFileUrl(path: string, from = callerResources()): string | undefined {
  const locale = useLocale();
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    let current = true;
    from.url(path).then((loaded) => current && setUrl(loaded), reportError);
    return () => {
      current = false;
    };
  }, [from, path, locale]);
  return url;
}
