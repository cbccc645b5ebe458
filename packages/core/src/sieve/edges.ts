// The terms that each kind of term holds. The type checker keeps this table complete: a field that is
// not plain data must have its line here, so the sieve cannot fall behind what `resolve/` follows.
import type {
  ArgumentUse,
  FunctionTerm,
  Guard,
  Instance,
  Members,
  Parameter,
  Place,
  Property,
  Tag,
  Term,
} from '../declare/terms.js';

/** Adds the terms in a value to a list. */
type Edge<Value> = (value: Value, found: Term[]) => void;

/** What cannot hold a term. */
type Data =
  | string
  | number
  | boolean
  | undefined
  | Place
  | Instance['keeps']
  | readonly (string | number | Tag)[];

type Edges<Holder> = {
  readonly [Field in keyof Holder as [Holder[Field]] extends [Data] ? never : Field]-?: Edge<
    NonNullable<Holder[Field]>
  >;
};

const term: Edge<Term> = (value, found) => void found.push(value);

const members: Edge<Members> = (all, found) => all.forEach((value) => found.push(value));

/** For a field that `resolve/` never gets a value from. */
const notFollowed: Edge<unknown> = () => undefined;

function each<Item>(edge: Edge<Item>): Edge<readonly (Item | undefined)[]> {
  return (items, found) => {
    for (const item of items) if (item) edge(item, found);
  };
}

function fields<Holder>(edges: Edges<Holder>): Edge<Holder> {
  const all = Object.entries(edges) as [keyof Holder, Edge<unknown>][];
  return (holder, found) => {
    for (const [field, edge] of all) if (holder[field]) edge(holder[field], found);
  };
}

const terms = each(term);

const parameter = fields<Parameter>({
  type: term,
  marker: term,
  properties: each(fields<Property>({ marker: term })),
  // The body reaches it by its name.
  variable: notFollowed,
});

const argumentUse = fields<ArgumentUse>({
  superCalls: terms,
  callees: terms,
  prologue: fields<NonNullable<ArgumentUse['prologue']>>({ callee: term }),
});

const guard = fields<Guard>({
  test: (test, found) => term('class' in test ? test.class : test.call, found),
  // It only says which variable was tested.
  root: notFollowed,
});

type OfKind<Kind, Each = Term> = Each extends Term
  ? Kind extends Each['kind']
    ? Each
    : never
  : never;

const TABLE: { readonly [Kind in Term['kind']]: Edges<OfKind<Kind>> } = {
  unknown: {},
  nothing: {},
  primitive: {},
  import: {},
  // `terms.ts` looks the name up in its scope.
  name: { scope: notFollowed },
  variable: { type: term, values: terms, members },
  interop: { module: term },
  member: { object: term },
  await: { value: term },
  known: { value: term },
  unchanged: { value: term },
  like: { value: term },
  typed: { type: term, value: term },
  union: { options: terms },
  intersection: { options: terms },
  instance: { of: term, typeArgs: terms },
  parameter: { of: term, call: term },
  narrowed: { value: term, guard, scope: notFollowed },
  call: { callee: term, args: terms, typeArgs: terms },
  function: {
    params: each(parameter),
    typeParams: terms,
    thisType: term,
    result: term,
    predicate: fields<NonNullable<FunctionTerm['predicate']>>({ type: term }),
    overloads: terms,
    argumentUse,
    overrides: term,
    base: term,
    self: term,
  },
  class: {
    typeParams: terms,
    self: term,
    base: term,
    baseTypeArgs: terms,
    interfaces: terms,
    members,
    statics: members,
    assigned: members,
    construct: term,
  },
  object: { members, base: term, self: term },
  generic: { typeParams: terms, body: term },
  typeParameter: { fallback: term },
};

const BY_KIND = Object.fromEntries(
  Object.entries(TABLE).map(([kind, edges]) => [kind, fields(edges)]),
) as Record<Term['kind'], Edge<Term>>;

export function termsIn(holder: Term): Term[] {
  const found: Term[] = [];
  BY_KIND[holder.kind](holder, found);
  return found;
}
