/** The size of the largest resource file, in MiB. */
export const MAX_MEBIBYTES = 32;

/** How deep folders, objects, elements and messages may nest. */
export const MAX_DEPTH = 100;

/** The cause given when something nests deeper. */
export const TOO_DEEP = `nests deeper than the limit of ${MAX_DEPTH} levels`;
