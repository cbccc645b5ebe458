import { Music } from '../music';

const theme = new Music('theme');

void theme.load().then((notes) => {
  console.log(`${notes.trim()} at volume ${theme.volume}, made at ${theme.createdAt}`);
});
