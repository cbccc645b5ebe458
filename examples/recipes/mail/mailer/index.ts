import { callerResources, resources } from '@callerinfo/runtime';
import Handlebars from 'handlebars';

export interface Mail {
  readonly subject: string;
  readonly html: string;
}

/**
 * Fills the caller's `subject.hbs` and `body.hbs` in `folder`, in the reader's language.
 * @resourceFile folder
 */
export function renderMail(
  folder: string,
  locale: string,
  values: object,
  from = callerResources(),
): Mail {
  const templates = from.inLocale(locale);
  const subject = Handlebars.compile(templates.textSync(`${folder}/subject.hbs`), {
    noEscape: true,
  });
  const body = Handlebars.compile(templates.textSync(`${folder}/body.hbs`));
  // The footer is this library's own file.
  const partials = {
    footer: Handlebars.compile(resources().inLocale(locale).textSync('footer.hbs')),
  };
  return { subject: subject(values).trim(), html: body(values, { partials }).trim() };
}
