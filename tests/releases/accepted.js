// The tests of each release that today's build fails, each by its whole name, as "file: full name".
// An entry says which wrong result was `corrected`, or at which `internals` its tests look.
const STACK = {
  tests: ['tests/contract.test.js: no package walks the stack, and the runtime stands alone'],
  internals:
    'It searches all source for the stack, which the entry `/stack` reads for those who import it.',
};

const NAMES_ADDED = {
  tests: [
    'packages/resource-compiler/test/checks.test.js: settings {"load":true} is refused with what is valid',
    'tests/contract.test.js: the exports of react',
  ],
  internals: 'They spell out a list of names, to which one was added.',
};
const missingKeyIn = (file) => ({
  tests: [`packages/babel-plugin/test/${file}: t('gone') takes all`],
  corrected: 'A key that no table has linked the whole tables. Its lookup throws all the same.',
});

module.exports = {
  '639386d': [
    STACK,
    {
      tests: ['packages/babel-plugin/test/methods.test.js: receivers made in sight fills super'],
      corrected: "An override's super call gave its own line, and lost its caller's.",
    },
    {
      tests: [
        'packages/babel-plugin/test/diagnostics.test.js: mistakes stop the build, with the place and the fix a marker in a pattern',
        "packages/cli/test/cli.test.js: check asks TypeScript's checker for the calls that the plugin cannot see",
      ],
      corrected: 'Calls that were refused or missed are filled.',
    },
    {
      tests: [
        'packages/resource-compiler/test/syntaxes.test.js: texts that are not dotnet come back as written, with one warning',
        'packages/resource-compiler/test/syntaxes.test.js: texts that are not i18next come back as written, with one warning',
      ],
      corrected: 'Texts that their own library formats were shown raw.',
    },
    {
      tests: [
        'packages/resource-compiler/test/syntaxes.test.js: properties icu puts each value, as text, between the escaped texts around it',
        'packages/resource-compiler/test/syntaxes.test.js: properties java puts each value, as text, between the escaped texts around it',
      ],
      corrected: 'An apostrophe that hides an argument got no warning. The texts are the same.',
    },
    {
      tests: [
        'packages/resource-compiler/test/checks.test.js: settings {"syntax":"ICU"} is refused with what is valid',
        'packages/resource-compiler/test/checks.test.js: settings {"load":true} is refused with what is valid',
        'tests/contract.test.js: the exports of runtime',
        'tests/contract.test.js: the exports of babel-plugin',
        'tests/contract.test.js: the exports of resource-compiler',
      ],
      internals: 'They spell out a list of names, to which more were added.',
    },
    {
      tests: [
        'packages/babel-plugin/test/windows.test.js: so has one that a source map names ../../src/a.ts',
        'packages/babel-plugin/test/windows.test.js: so has one that a source map names C:\\work\\shop\\src\\a.ts',
        'packages/babel-plugin/test/windows.test.js: so has one that a source map names C:/work/shop/src/a.ts',
      ],
      internals: 'They call a module of the plugin.',
    },
    {
      tests: [
        'packages/cli/test/cli.test.js: sites lists what each call gets and who asked, without colour in a pipe and without writing',
        'tests/docs.test.js: command.md shows what the command prints',
      ],
      internals:
        'They compare all that `sites` prints for people, which has a line more for each read.',
    },
  ],
  a5fed2c: [
    STACK,
    NAMES_ADDED,
    missingKeyIn('used.test.js'),
    {
      tests: [
        'packages/resource-compiler/test/syntaxes.test.js: texts that are not i18next come back as written, with one warning',
      ],
      corrected: 'A $t() with the option ns was shown raw.',
    },
    {
      tests: [
        'packages/react/test/keys.test.js: useT, Text and rich',
        'packages/react/test/docs.test.js: react.md renders what it shows',
      ],
      corrected: 'A call that lacks a value of its text got no advice. The texts are the same.',
    },
    {
      tests: [
        'packages/resource-compiler/test/checks.test.js: settings {"syntax":"ICU"} is refused with what is valid',
      ],
      internals: 'It spells out the list of syntaxes, to which two were added.',
    },
    {
      tests: [
        'packages/babel-plugin/test/tracking.test.js: a tracked call of something else than a function throws with its site, after its arguments',
      ],
      corrected: "A tracked call threw our error in place of the engine's.",
    },
    {
      tests: [
        'packages/babel-plugin/test/heirs.test.js: an override compiled for today sees only what was written',
        'packages/babel-plugin/test/heirs.test.js: an override compiled for ES5 sees only what was written',
      ],
      corrected:
        'An override that destructures the marked place found nothing there, unlike in 639386d.',
    },
    {
      tests: [
        "packages/babel-plugin/test/conditional.test.js: an arrow's body stays when the function is async, since its promise is a value",
      ],
      corrected: 'A conditional call that gives a promise of nothing ran, unlike in 639386d.',
    },
    {
      tests: [
        'packages/babel-plugin/test/tracking.test.js: installed packages and the runtime are not tracked',
        'packages/babel-plugin/test/transform.test.js: only the call changes, and no line moves: "debug(\\n1,\\r\\n2\\n); x"',
        'packages/babel-plugin/test/transform.test.js: only the call changes, and no line moves: "if (a) b;else(debug)()"',
        'packages/babel-plugin/test/transform.test.js: a list that is known only at run time is wrapped where it stands: f(...a,)',
        'packages/babel-plugin/test/transform.test.js: a list that is known only at run time is wrapped where it stands: f.apply(o, (a, b), 3)',
        'packages/babel-plugin/test/transform.test.js: a list that is known only at run time is wrapped where it stands: f.apply(o,)',
        'packages/babel-plugin/test/transform.test.js: a list that is known only at run time is wrapped where it stands: f.apply()',
        'packages/babel-plugin/test/transform.test.js: a list that is known only at run time is wrapped where it stands: f.apply(o, new C)',
        'packages/babel-plugin/test/transform.test.js: our declarations follow nothing, on a line that was there',
        'packages/babel-plugin/test/transform.test.js: our declarations follow a byte-order mark, on a line that was there',
        'packages/babel-plugin/test/transform.test.js: our declarations follow a shebang, on a line that was there',
        'packages/babel-plugin/test/transform.test.js: our declarations follow a directive, on a line that was there',
        'packages/babel-plugin/test/transform.test.js: our declarations follow a directive without a semicolon, on a line that was there',
        'packages/babel-plugin/test/transform.test.js: our declarations follow pragmas, on a line that was there',
      ],
      internals: 'They compare the emitted text.',
    },
    {
      tests: [
        'tests/contract.test.js: the exports of runtime',
        'tests/stored.test.js: each name that is emitted is in a fixture',
      ],
      internals: 'They spell out the names of format 1, to which more were added.',
    },
    {
      tests: [
        'tests/contract.test.js: the exports of babel-plugin',
        'tests/contract.test.js: the exports of resource-compiler',
      ],
      internals: 'They spell out the entries, to which `/internal` was added.',
    },
    {
      tests: [
        'packages/babel-plugin/test/caches.test.js: a file is parsed once, whether it is first imported or first compiled',
        'packages/babel-plugin/test/caches.test.js: beyond 16 million characters, the files used longest ago are forgotten',
      ],
      internals: 'They count the parses of files without an annotation, of which there are none.',
    },
    {
      tests: [
        'packages/cli/test/cli.test.js: sites lists what each call gets and who asked, without colour in a pipe and without writing',
        'packages/cli/test/forms.test.js: sites says what each form gets',
        'tests/docs.test.js: command.md shows what the command prints',
      ],
      internals:
        'They compare all that `sites` prints for people, which has a line more for each read.',
    },
    {
      tests: [
        "packages/babel-plugin/test/used.test.js: function A() { return useResources().string('a'); } takes all",
        "packages/babel-plugin/test/used.test.js: function A() { let t = useT(); return t('a'); } takes all",
      ],
      corrected: 'A file that reads one text linked the whole tables. The texts are the same.',
    },
  ],
  '5727f38': [
    STACK,
    NAMES_ADDED,
    missingKeyIn('resources/used.test.js'),
    {
      tests: [
        'packages/cli/test/unused.test.js: check --unused lists the keys that no call of the package names',
        'packages/cli/test/unused.test.js: and the calls that may read any',
      ],
      corrected:
        'Texts for a folder that the source does not have got no advice. The keys listed are the same.',
    },
    {
      tests: [
        'tests/contract.test.js: the exports of runtime',
        'tests/stored.test.js: each name that is emitted is in a fixture',
      ],
      internals: 'They spell out the names of format 1, to which more were added.',
    },
    {
      tests: [
        'tests/contract.test.js: the exports of babel-plugin',
        'tests/contract.test.js: the exports of resource-compiler',
      ],
      internals: 'They spell out what `/internal` has, which serves only our own packages.',
    },
    {
      tests: [
        'packages/cli/test/cli.test.js: sites lists what each call gets and who asked, without colour in a pipe and without writing',
        'packages/cli/test/forms.test.js: sites says what each form gets',
        'tests/docs.test.js: command.md shows what the command prints',
      ],
      internals:
        'They compare all that `sites` prints for people, which has a line more for each read.',
    },
    {
      tests: [
        "packages/babel-plugin/test/resources/used.test.js: function A() { return useResources().string('a'); } takes all",
        "packages/babel-plugin/test/resources/used.test.js: function A() { let t = useT(); return t('a'); } takes all",
      ],
      corrected: 'A file that reads one text linked the whole tables. The texts are the same.',
    },
  ],
};
