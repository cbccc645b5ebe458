import { renderMail } from '../mailer';

for (const locale of ['en', 'fr-CA']) {
  const values = { name: 'Tea & Co', address: 'tea@example.com' };
  const { subject, html } = renderMail('welcome', locale, values);
  console.log(`${subject}\n${html}`);
}
