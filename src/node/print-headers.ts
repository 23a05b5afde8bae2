// A program that prints the declarations of a selection, for a caller that cannot await them.
import { contentsOf } from './headers/headers.js';

const { declarations } = await contentsOf(JSON.parse(process.argv[2] as string));
process.stdout.write(JSON.stringify(declarations));
