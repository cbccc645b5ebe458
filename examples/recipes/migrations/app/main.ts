import { type Database, migrate } from '../migrator';

// This stands in for a driver, and has run the first migration already.
const database: Database = {
  applied: new Set(['sql/001-customers.sql']),
  execute: (sql) => console.log(sql.trim()),
};

console.log(`${migrate(database, 'sql').length} applied`);
console.log(`${migrate(database, 'sql').length} applied`);
