// The parts of vue-i18n's messages. As there, `t('k', 2)` stands for `{ count: 2, n: 2 }`.
import { cardinals } from './intl.js';
import { type Formatter, type Parts, read, render, type Values } from './message.js';

function valueIn(values: Values | undefined, name: string): unknown {
  return typeof values === 'number' && /^(count|n)$/.test(name) ? values : read(values, name);
}

/** `{name}` and `{0}`. A missing value is empty, and plain data is shown as JSON. */
export function displayed(name: string): Formatter {
  return (values, { take }) => {
    const value = valueIn(values, name) ?? '';
    const isData = Array.isArray(value) || (typeof value === 'object' && `${value}` === `${{}}`);
    return isData && !take ? JSON.stringify(value, null, 2) : value;
  };
}

function countIn(values: Values | undefined): number {
  const given = [valueIn(values, 'count'), valueIn(values, 'n')].find(Number.isFinite);
  return Math.abs((given as number | undefined) ?? 1);
}

/** `one | many` and `none | one | many`, in every language. */
export function choices(forms: readonly Parts[]): Formatter {
  return (values, context) => {
    const count = countIn(values);
    const index = forms.length === 2 ? Number(count !== 1) : count === 0 || count === 1 ? count : 2;
    return render(forms[index] ?? [], values, context);
  };
}

/** A form for each of the language's `categories`, and perhaps one for zero before those. Any other number takes the last. */
export function cldrChoices(forms: readonly Parts[], categories: readonly string[]): Formatter {
  const first = forms.length - categories.length;
  return (values, context) => {
    const count = countIn(values);
    const place = categories.indexOf(cardinals(context.language)(count));
    const index = first && count === 0 ? 0 : place < 0 ? forms.length - 1 : first + place;
    return render(forms[index] ?? [], values, context);
  };
}

export type Modifier = 'upper' | 'lower' | 'capitalize';

/** `@:key` and `@.upper:key`. A text that is missing or empty shows its key. */
export function linked(key: Parts, modifier?: Modifier): Formatter {
  return (values, context) => {
    const plain = { ...context, take: undefined };
    const name = render(key, values, plain) ?? '';
    if (!modifier && context.take) return context.nest?.(name, values, context);
    const text = `${context.nest?.(name, values, plain) || name}`;
    if (modifier === 'capitalize') return text.charAt(0).toUpperCase() + text.slice(1);
    return modifier ? (modifier === 'upper' ? text.toUpperCase() : text.toLowerCase()) : text;
  };
}
