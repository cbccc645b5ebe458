/** The size of the largest resource file, in MiB. */
export const MAX_MEBIBYTES = 32;

/** How deep folders, objects, elements and messages may nest. */
export const MAX_DEPTH = 100;

/** The cause given when something nests deeper. */
export const TOO_DEEP = `nests deeper than the limit of ${MAX_DEPTH} levels`;

/** How many braces and `$` one message may have. A parser takes about a kilobyte for each. */
export const MAX_PLACEHOLDERS = 250_000;

/** How many keys and values the aliases of a YAML file may stand for. */
export const MAX_ALIASED = 200_000;
