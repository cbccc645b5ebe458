const quote = (text: string): string => JSON.stringify(text);
const list = (names: readonly string[]): string => names.join(', ') || 'none';

function sizeOf(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Everything that the engine says about code. Each message gives the cause and the fix. */
export const messages = {
  // Mistakes in an annotation. They stop the build.
  misplacedMarker: (marker: string): string =>
    `${marker}() is a marker, so it must be the whole default value of a parameter. ` +
    (marker === 'callerResources'
      ? "For this file's resources, write resources()."
      : 'For the place where it stands, write here().'),
  markerNotCalled: (marker: string): string => `A marker has to be called. Write ${marker}().`,
  markerInPattern: (marker: string): string =>
    `In a destructuring pattern, ${marker}() must be the default of a parameter's own property, as in f({ at = ${marker}() }).`,
  markedBeforeUnmarked: (name: string | undefined): string =>
    `Marked parameters must come last. Move ${name ? quote(name) : 'the unmarked ones'} before them; ` +
    'for a rest parameter, use the tag `@caller args` with takeCaller(args).',
  markedTwice: (name: string, first: string, second: string): string =>
    `The parameter ${quote(name)} asks for both ${first} and ${second}. Give each a parameter of its own.`,
  noSuchParameter: (tag: string, name: string | undefined, names: readonly string[]): string =>
    `@${tag} ${name ? `names ${quote(name)}, which is not a parameter` : 'names no parameter'}. ` +
    `Name one of: ${list(names)}.`,
  nothingToQuote: (names: readonly string[]): string =>
    `argumentText must name another parameter, whose argument it quotes. Name one of: ${list(names)}.`,
  restTakesCaller: (tag: string): string =>
    `A rest parameter can take only a Caller, not @${tag}. Use @caller and takeCaller(), or a named parameter.`,
  noSymbol: (): string => '@conditional needs a symbol, as in `@conditional DEBUG`.',
  conditionalValue: (name: string, symbols: readonly string[]): string =>
    `The value of ${name}() cannot be used, because the call is removed unless ${symbols.join(' or ')} ` +
    'is defined. Make the call a statement of its own.',

  // Why a call that may reach an annotation is left alone.
  alternatives: (): string =>
    'It may also reach something that is annotated differently or not at all. ' +
    'Call each one directly, give them an annotated type in common, or pass the argument yourself.',
  fork: (specifier: string, files: readonly string[]): string =>
    `Depending on the host, ${quote(specifier)} is ${files.map(quote).join(' or ')}, and these do not ask for the same. ` +
    'Annotate them alike, or rebuild or delete one that is out of date. ' +
    "If a condition chooses between them, list your host's in the `conditions` option. " +
    '`callerinfo check` lists every such call.',
  replaced: (): string =>
    "This file replaces the method on its class's prototype. Annotate the replacement alike, or pass the argument yourself.",
  maybeSubclass: (): string =>
    'The class may be a subclass whose constructor has other parameters. ' +
    'Name the class, or pass the argument yourself.',
  overloads: (): string =>
    'It fits several overloads that are annotated differently. Pass the argument yourself. ' +
    'A function that is tagged @trackCaller needs no argument, and gets its site from currentCaller().',
  contradiction: (): string =>
    'Its declarations disagree on which parameter gets what. Make the tags match the markers.',
  notForwarding: (): string =>
    'Its base class asks for the caller, but its own constructor is not known to be compiled by this plugin, ' +
    'so it may not forward it. Build its package with the plugin.',
  notPassingOn: (): string =>
    'The method that it overrides asks for the caller, but its own class is not known to be compiled by this plugin, ' +
    'so it may not pass the caller on. Build its package with the plugin.',
  noLiteral: (place: number, property: string): string =>
    `It asks for its caller in ${quote(property)} of argument ${place}, which is no object literal here. ` +
    'Write the argument as one, such as { ...options }.',
  fullDefault: (place: number, property: string): string =>
    `It asks for its caller in ${quote(property)} of argument ${place}, but an object there would replace the default. ` +
    'Pass an object literal, or give the defaults to the properties and {} to the parameter.',
  spreadApply: (): string =>
    'The arguments of .apply() are themselves spread. Write f.apply(receiver, args).',
  notTracked: (reason: string): string => `This call is not tracked. ${reason}`,
  notForwarded: (reason: string): string => `This override sees what its base asks for. ${reason}`,
  notInOutput: (cause: 'map' | 'target' | 'other'): string =>
    'Another compiler had this file first, and the call cannot be found for certain in its output. ' +
    {
      map: 'Turn on its `sourceMap` option.',
      target: 'Compile it again if the source is newer, and for a target of ES2022 or later.',
      other:
        'Compile it again if the source is newer. If it is not, move the call into a statement of its own, or pass the argument yourself.',
    }[cause],
  longChain: (limit: number): string =>
    `It is nested in ${limit} other tracked calls, and with more the output would be too deep to parse. ` +
    'Split the chain into several statements.',

  // Diagnostics.
  mayGetLost: (name: string, reason: string): string =>
    `This call of ${name} may lose its caller. ${reason}`,
  notFilled: (name: string, reason: string): string =>
    `This call of ${name || 'an annotated function'} is left as it is. ${reason}`,
  passedAsValue: (name: string): string =>
    `${name} asks for its caller, but is passed as a value here, and calls through that value get none. ` +
    'Pass a function that calls it, such as (x) => f(x).',
  classAsValue: (name: string): string =>
    `The constructor of ${name} asks for its caller, but the class is passed as a value here, and a new ` +
    'through that value gets none. If there is no such new, write // callerinfo-ignore on the line before.',
  overridesSlot: (parameter: string, base: string): string =>
    `Calls that are known only to reach ${base} put its caller into ${quote(parameter)}. ` +
    'Keep the marked parameters of the base in their places, with their names or their markers.',
  standsIn: (method: string, parameter: string, base: string): string =>
    `${method} stands in for ${base} here, whose calls put their caller into its ${quote(parameter)}. ` +
    'Give it the same marked parameters, in the same places.',
  hiddenBehind: (method: string, declared: string, tags: string): string =>
    `${method || 'This method'} asks for its caller, but calls through ${declared || 'its declared type'} give none. ` +
    `Give that declaration the same parameters, and ${tags}.`,
  readsArguments: (name: string): string =>
    `${name || 'This function'} asks for its caller and reads \`arguments\`, where it finds the added values too. ` +
    'Test its parameters for undefined instead, or write // callerinfo-ignore on the line before if it expects them.',
  wrongLiteral: (name: string, place: number, given: string, wanted: string): string =>
    `Argument ${place} of ${name || 'this function'} is filled in at each call and takes ${wanted}, but here it is given ${given}. ` +
    'Leave it out.',
  conditionalBody: (name: string): string =>
    `This call of ${name} stays whatever is defined, because the arrow returns its value. ` +
    'If that value is not needed, put the call in braces or write void before it.',
  removedOverride: (name: string, symbols: readonly string[]): string =>
    `${name} overrides a conditional method, so its calls are removed too unless ${symbols.join(' or ')} is defined. ` +
    `If that is meant, tag it @conditional ${symbols[0]}. To keep them, give it another name.`,
  trackedWrapper: (name: string): string =>
    `This call is tracked, and so are the calls of the ${name} around it, whose callers it hides. ` +
    'If that method only passes the work on, write // callerinfo-skip on the line before.',
  trackedAsValue: (): string =>
    'Calls of this function are tracked, but it is passed as a value here, and calls through that value have no site. ' +
    'Pass a function that calls it, such as (error) => log.error(error).',
  renderedElsewhere: (name: string): string =>
    `${name} asks for its caller's resources, but other code makes its element, as Storybook does, so its lookups throw. ` +
    `Write the element in this file, as in render: (args) => <${name} {...args} />.`,
  usedAsDecorator: (name: string): string =>
    `${name} asks for its caller, but a decorator is not given one. ` +
    'Let a function that asks for the caller return the decorator, and call it: @name().',
  copiedArgument: (directive: string): string =>
    `Under ${quote(directive)}, arguments are serialised, and this one loses its methods. ` +
    'Ask for callerFile() and callerLine() instead, or take a text that the caller has looked up.',
  crossesToClient: (prop: string): string =>
    `If this is a server component, ${quote(prop)} cannot reach the client component, since props are serialised. ` +
    "Pass it a text that is looked up here, as with t('key'), or move this element into a file with 'use client'.",
  lacksValues: (key: string, lacked: readonly string[]): string =>
    `The text of ${quote(key)} needs ${list(lacked)}, which this call does not pass.`,
  readElsewhere: (problem: string, place: string): string =>
    `${problem} The function that is given these texts here reads it, at ${place}.`,
  noKeyFits: (pattern: string): string =>
    `No key that this file can see fits ${quote(pattern)}. Correct it, or add the texts.`,
  serverOnly: (file: string): string =>
    `The file ${quote(file)} is listed in callerinfo.serverOnly, and this code is built for a browser. Read it in a module that only the server imports.`,
  serverAsset: (file: string): string =>
    `The file ${quote(file)} is listed in callerinfo.serverOnly, and an asset is public. Read it with textSync or bytesSync.`,
  shipsAllFiles: (count: number, bytes: number, isHandedOn: boolean): string =>
    `This call may read any file, so the browser build has ${count === 1 ? "the package's one file" : `all ${count} files of the package`} (${sizeOf(bytes)}), and anyone can fetch ${count === 1 ? 'it' : 'them'}. ` +
    (isHandedOn
      ? 'Tag the function that gets these resources with @resourceFile, @resourceAsset or @resourceKey, '
      : 'Give it a literal path, a constant or a template with literal text, ') +
    'or say what it reads in a comment such as // callerinfo-reads icons/*. List private files in callerinfo.serverOnly.',
  lacksForm: (key: string, form: string): string =>
    `The neutral texts lack ${JSON.stringify(`${key}_${form}`)}, so this lookup throws for a count of that form. Add that key.`,
  manyTexts: (bytes: number, locales: number): string =>
    `Every visitor downloads all texts of this package: ${sizeOf(bytes)} in ${locales} locales. ` +
    'With "load": "split" in its callerinfo field, a visitor gets those of the page, in one language. To keep them all, write "load": "eager".',
  costOfOpenReads: (keys: number, bytes: number, locales: number, isSplit: boolean): string =>
    isSplit
      ? `a route with such a read loads all ${keys} texts of the package, about ${sizeOf(bytes / locales)} in each language`
      : `the bundle has all ${keys} texts of the package in every locale, ${sizeOf(bytes)}`,
  openReads: (count: number, cost: string): string =>
    `${count === 1 ? '1 read is' : `${count} reads are`} open, so ${cost}. ` +
    `${count === 1 ? 'It is here' : 'The first is here'}, and "callerinfo sites" shows what each call reads. ` +
    'Use a literal, a frozen constant or a template with literal text, or name the keys in a comment such as // callerinfo-reads status.*',
  frozenInModule: (): string =>
    'This text is looked up once, when its module loads, and keeps that language. ' +
    "Keep a function in its place, as in () => t('key').",
  frozenInSetup: (wrapped: string): string =>
    `This text is looked up once, when its component is made, and keeps that language. Write ${wrapped}, or look it up in the template.`,
  frozenInData: (): string =>
    'This text is looked up once, when its component is made, and keeps that language. Move it from data() to `computed`.',
  frozenInLegacy: (): string =>
    "In Svelte's legacy mode, this text does not follow the locale. Write $props() for `export let`, and $derived or $effect for `$:`.",
  frozenInMeta: (): string =>
    "React Router runs meta() in the browser too, where this text follows neither the request's locale nor a provider's. " +
    'Look it up in the loader, and read it from loaderData here.',
  frozenByCompiler: (): string =>
    'React Compiler keeps this text from the first render, so it will not follow the locale. ' +
    'Write const t = useT() or <Text>, from @callerinfo/react.',
  frozenInClient: (): string =>
    "In a client component, this text follows neither the request's locale nor a provider's. " +
    'Write const t = useT() or <Text>, from @callerinfo/react, or pass useResources() to the call.',
  hereAsDefault: (): string =>
    'As a default, here() is always this place. For the place of the call, write caller().',
  usedAsTag: (name: string): string =>
    `${name} asks for its caller, but a template tag can be given one only after its values. ` +
    'Call it with parentheses, or give it a rest parameter and the tag `@caller values`.',
  usedAsComponent: (name: string): string =>
    `${name} asks for its caller, but JSX cannot give it one in a parameter of its own. ` +
    'Put the marker among its props, as in ({ at = caller() }).',
  noCallAfterComment: (): string =>
    'No call follows this /* @caller */. Put it right before the call, as in /* @caller */ f(x).',
  nothingToSkip: (): string =>
    'Nothing that could be skipped follows this callerinfo-skip. Put it right before a statement, a member or an argument.',
  notCompiled: (name: string, { reason = '', isMistake = false } = {}): string =>
    `Calls here are not filled, such as this one of ${name || 'an annotated function'}, because ${reason}. ` +
    (isMistake
      ? 'Mend that.'
      : 'Make the calls in a JavaScript or TypeScript file, and import their results.'),
  unparsed: (cause: string): string =>
    `Cannot parse this file, so its calls are not filled: ${cause}. If the code is valid, write this part another way.`,
  tooNested: (): string =>
    'This file is nested too deeply to be read, so its calls are not filled. Move them, or the nested part, to another file.',
  tagWithoutFunction: (tag: string): string =>
    `@${tag} has no effect here. Put it on a function, a method or a function type.`,
  tagInAmbient: (tag: string): string =>
    `@${tag} has no effect inside \`declare module\` or \`declare global\`, because no import leads the plugin there. ` +
    'Use the `annotate` option, or put the tag on a type that the calling file imports.',
  unresolved: (specifier: string, cause: string | undefined): string =>
    `Cannot find ${quote(specifier)}, so calls into it are not filled. ${cause ? `${cause}. ` : ''}` +
    'Build it first or, if only the bundler knows this path, add it to the `alias` option.',
  unreadable: (file: string, cause: string): string =>
    `Cannot read ${file}, so calls into it are not filled: ${cause}`,
  tooDeep: (limit: number): string =>
    `Gave up on this call at the limit of ${limit} nested steps through aliases, re-exports and base classes. ` +
    'Import the function more directly.',
  noRuntime: (packageName: string | undefined): string =>
    `This call needs @callerinfo/runtime, which cannot be found from here. Add it to the dependencies of ${packageName || 'this project'}.`,
  oldRuntime: (name: string, installed: string, wanted: string): string =>
    `The installed @callerinfo/runtime, ${installed}, is too old: this file's output needs its ${quote(name)}. ` +
    `Install @callerinfo/runtime@^${wanted}.`,

  // Settings.
  brokenConfig: (cause: string): string =>
    `Cannot read this config, so calls that go through its \`paths\` may not be filled. ${cause}`,
  removedTags: (tag: string, source: string): string =>
    `\`removeComments\` takes the tag @${tag} of ${source} out of this package's output, so other packages' calls do not get what it asks for. ` +
    'Turn that option off and build again, or emit the declarations in a run without it.',
  noSuchExport: (key: string): string =>
    `The key ${quote(key)} of the \`annotate\` option names nothing that its module exports. ` +
    'Name an export, or a method as in "tiny-log#Logger.prototype.info".',
  noSuchModule: (key: string): string =>
    `The key ${quote(key)} of the \`annotate\` option names a module that cannot be found. Correct the key or remove it.`,
};
