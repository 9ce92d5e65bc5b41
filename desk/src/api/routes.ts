// What each route takes and gives, read from the generated types.
import type { paths } from "./schema";

type Method = "get" | "post" | "put" | "delete";

type Operations = {
  [Entry in {
    [Path in keyof paths]: {
      [M in Method]: paths[Path][M] extends { responses: unknown }
        ? [`${Uppercase<M>} ${Path}`, paths[Path][M]]
        : never;
    }[Method];
  }[keyof paths] as Entry[0]]: Entry[1];
};

/** A method and a path, such as "GET /cases/{id}". */
export type Route = keyof Operations;

type Content<Message> = Message extends { content: infer Media }
  ? Media extends { "application/json": infer Json }
    ? Json
    : Blob
  : never;

type Success<Responses> = Responses[Exclude<keyof Responses, "default">];
type Named<Parameters> = [NonNullable<Parameters>] extends [never] ? unknown : NonNullable<Parameters>;
type Query<R extends Route> = Named<Operations[R]["parameters"]["query"]>;

export type Answer<R extends Route> = Content<Success<Operations[R]["responses"]>>;
export type Body<R extends Route> = Content<Operations[R]["requestBody"]>;

/** The path's parameters and the query's, together. A null or empty one is left out of the query. */
export type Parameters<R extends Route> = Named<Operations[R]["parameters"]["path"]> & {
  [Name in keyof Query<R>]?: Query<R>[Name] | null;
};

/**
 * Refuses any field of `Given`, at any depth, that `Wanted` lacks. TypeScript does that only for an object written in
 * place, and so would miss an optional field that the API had renamed.
 */
export type OnlyKnown<Given, Wanted> = Given extends Blob
  ? Given
  : Given extends (infer Item)[]
    ? OnlyKnown<Item, Extract<Wanted, unknown[]>[number]>[]
    : Given extends object
      ? {
          [Name in keyof Given]: Name extends keyof NonNullable<Wanted>
            ? OnlyKnown<Given[Name], NonNullable<Wanted>[Name]>
            : never;
        }
      : Given;
