/** Escapes whatever a terminal would obey or hide. Tabs stay, and so may the breaks between lines. */
export function printable(text: string, keepsLines = false): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\t' || (keepsLines && character === '\n')
      ? character
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
