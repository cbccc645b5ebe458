// The tests of each release that today's build fails, each named by a part of "file: full name".
// An entry says which wrong result was `corrected`, or at which `internals` its tests look.
module.exports = {
  '639386d': [
    {
      tests: ['receivers made in sight fills super'],
      corrected: "An override's super call gave its own line, and lost its caller's.",
    },
    {
      tests: ['a marker in a pattern', "asks TypeScript's checker"],
      corrected: 'Calls that were refused or missed are filled.',
    },
    {
      tests: ['texts that are not dotnet', 'texts that are not i18next'],
      corrected: 'Texts that their own library formats were shown raw.',
    },
    {
      tests: ['icu puts each value, as text', 'java puts each value, as text'],
      corrected: 'An apostrophe that hides an argument got no warning. The texts are the same.',
    },
    {
      tests: [
        'the exports of runtime',
        'the exports of babel-plugin',
        'the exports of resource-compiler',
        '{"syntax":"ICU"}',
        '{"load":true}',
      ],
      internals: 'They spell out a list of names, to which more were added.',
    },
    {
      tests: ['so has one that a source map names'],
      internals: 'They call a module of the plugin.',
    },
  ],
  a5fed2c: [
    {
      tests: ['texts that are not i18next'],
      corrected: 'A $t() with the option ns was shown raw.',
    },
    {
      tests: ['keys.test.js: useT, Text and rich', 'react.md renders what it shows'],
      corrected: 'A call that lacks a value of its text got no advice. The texts are the same.',
    },
    {
      tests: ['{"syntax":"ICU"}'],
      internals: 'It spells out the list of syntaxes, to which two were added.',
    },
    {
      tests: ['of something else than a function throws with its site'],
      corrected: "A tracked call threw our error in place of the engine's.",
    },
    {
      tests: [
        'heirs.test.js: an override compiled for today sees',
        'heirs.test.js: an override compiled for ES5 sees',
      ],
      corrected:
        'An override that destructures the marked place found nothing there, unlike in 639386d.',
    },
    {
      tests: ['stays when the function is async'],
      corrected: 'A conditional call that gives a promise of nothing ran, unlike in 639386d.',
    },
    {
      tests: [
        'no line moves: "debug(',
        'no line moves: "if (a) b;else(debug)',
        'is wrapped where it stands',
        'our declarations follow',
        'installed packages and the runtime are not tracked',
      ],
      internals: 'They compare the emitted text.',
    },
    {
      tests: ['the exports of runtime', 'each name that is emitted is in a fixture'],
      internals: 'They spell out the names of format 1, to which more were added.',
    },
    {
      tests: ['the exports of babel-plugin', 'the exports of resource-compiler'],
      internals: 'They spell out the entries, to which `/internal` was added.',
    },
    {
      tests: ['a file is parsed once, whether', 'beyond 16 million characters'],
      internals: 'They count the parses of files without an annotation, of which there are none.',
    },
  ],
  '5727f38': [],
};
