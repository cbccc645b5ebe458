import { matchLocale } from '@callerinfo/runtime';
import { redirect } from 'next/navigation';

export function GET(request: Request): never {
  redirect(`/${matchLocale(request.headers.get('accept-language')) ?? 'en'}`);
}
