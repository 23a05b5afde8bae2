// Types for Shape, Square and Shapes, but not for Polygon, which lies between the first two.
import { type Connection, natural, type Untyped } from 'farcall';
import { gives } from './gives.js';
import type { Root, Shape, Square } from './some.js';

export default async function main(connection: Connection): Promise<string> {
  const { Shapes, Square } = natural<Root>(connection).types;
  const square = new Square();
  const shape: Shape = square;
  await gives(Shapes.nameOf(shape)).as<string>('square');
  await gives(Shapes.cornersOf(square.copy())).as<number>(4);
  await gives(Shapes.nameOf(Shapes.anyPolygon())).as<string>('square');
  await gives(Shapes.anyPolygon().corners()).as<Untyped>(4);
  await gives(Shapes.nameOf({ name: () => 'mine' })).as<string>('mine');
  await gives(Shapes.areaOf({ width: 2, height: 3 })).as<number>(6);
  await gives(Shapes.areaOf(new Shapes.Size(2, 4))).as<number>(8);
  await gives(Shapes.twice((n) => n * 3, 1)).as<number>(9);
  return 'done';
}

export function mistakes({ Shapes }: Root['types'], shape: Shape) {
  return [
    // @ts-expect-error not every shape is a polygon
    Shapes.cornersOf(shape),
    // @ts-expect-error not every polygon is a square
    Shapes.anyPolygon() satisfies Square,
    // @ts-expect-error an unrelated class
    Shapes.nameOf(new Shapes.Size(1, 1)),
  ];
}
