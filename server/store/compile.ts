/**
 * Makes a function from source text, which must come from declarations and never from input. The engine then sees
 * fixed property names, where a loop over fields would look each one up again for every row.
 */
export function compile<Made>(source: string, helpers: Record<string, unknown>): Made {
  return new Function(...Object.keys(helpers), `return ${source}`)(...Object.values(helpers));
}

export const quoted = (name: string | number): string => JSON.stringify(name);
