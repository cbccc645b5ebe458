/** A key or a pattern, as one call names it. */
export interface Call {
  /** The calling file, relative to the package. */
  readonly file: string;
  readonly key: string;
  /** Then a `*` in the key stands for any text. */
  readonly isPattern: boolean;
  readonly set?: string | undefined;
  /** By name: a literal text, or else `null`. `undefined` if not even their names are known. */
  readonly values?: Readonly<Record<string, string | null>> | undefined;
}

/** Whether the call may give i18next that option. */
export const mayPass = ({ values }: Call, name: string): boolean => !values || name in values;
