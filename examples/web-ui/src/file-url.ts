import { useResources } from '@callerinfo/react';
import { callerResources } from '@callerinfo/runtime';

/**
 * The URL of one of the caller's files in the current locale.
 * @resourceAsset path
 */
export function useFileUrl(path: string, from = callerResources()): string {
  return useResources(from).assetUrl(path);
}
