// The snippets for Next.js and React Router are run in tests/hosts/.
const { filesOf } = require('../../../tests/support/docs');
const { appOf } = require('./support');

const PAGE = filesOf('docs/react.md');

test('react.md renders what it shows', async () => {
  const files = {
    'resources/strings.fr.json': PAGE['resources/strings.fr.json'],
    'resources/strings.json': { ...JSON.parse(PAGE['resources/strings.json']), hi: 'Hi' },
    'src/app.jsx': PAGE['src/app.jsx'],
    'kit/label.jsx': PAGE['kit/label.jsx'],
    'src/main.jsx': `import { renderToStaticMarkup } from 'react-dom/server'; import { App } from './app.jsx'; import { Label } from '../kit/label.jsx';
      export default () => [<App />, <Label id="hi" />].map((one) => renderToStaticMarkup(one));`,
  };
  expect(await appOf(files)).toEqual([/^\/\/ (<p.*)/m.exec(PAGE['src/app.jsx'])[1], '<b>Hi</b>']);
});
