// A design as its file has it, and the JSON Schema that describes it. A path is a list of keys.

export const isTable = (value) => value instanceof Object && !Array.isArray(value);

/** Design files take names in any letter case, with spaces or dashes. */
export const fold = (name) => String(name).trim().toLowerCase().replace(/[\s_–—‐‑-]+/g, "_");

/** A path as the server writes it in a problem: `layers[2].size`. */
export const placeOf = (path) =>
  path.map((key) => (typeof key === "number" ? `[${key + 1}]` : `.${key}`)).join("").slice(1);

export const pathOf = (place) =>
  place.match(/\[\d+\]|[^.[]+/g).map((key) => (key.startsWith("[") ? Number(key.slice(1, -1)) - 1 : key));

/** A path as the labels name it: without the numbers in lists, or the names of products. */
export const keyOf = (path) =>
  path.filter((key, index) => typeof key !== "number" && !(index === 1 && path[0] === "products")).join(".");

function keyIn(parent, name) {
  if (Object.hasOwn(parent, name) || typeof name === "number") return name;
  return Object.keys(parent).find((key) => fold(key) === fold(name)) ?? name;
}

export function get(data, path) {
  return path.reduce((parent, name) => {
    const key = parent instanceof Object ? keyIn(parent, name) : undefined;
    return key !== undefined && Object.hasOwn(parent, key) ? parent[key] : undefined;
  }, data);
}

/** Set a value, making the tables on the way to it. `undefined` removes it. */
export function set(data, [name, ...rest], value) {
  const key = keyIn(data, name);
  if (rest.length) {
    if (!(get(data, [key]) instanceof Object)) {
      if (value === undefined) return;
      data[key] = typeof rest[0] === "number" ? [] : {};
    }
    set(data[key], rest, value);
  } else if (value !== undefined) data[key] = value;
  else if (Array.isArray(data)) data.splice(key, 1);
  else delete data[key];
}

/** The schema with its references followed. What may be null is marked `optional`. */
export function resolve(node, root = node) {
  const { $ref, anyOf, $defs, ...own } = node;
  if ($ref) return { ...resolve(root.$defs[$ref.split("/").pop()], root), ...own };
  if (anyOf) return { ...resolve(anyOf[0], root), ...own, optional: true };
  if (own.items) own.items = resolve(own.items, root);
  if (own.additionalProperties) own.additionalProperties = resolve(own.additionalProperties, root);
  if (own.properties) {
    own.properties = Object.fromEntries(Object.entries(own.properties).map(([key, inner]) =>
      [key, { ...resolve(inner, root), needed: own.required?.includes(key) }]));
  }
  return own;
}

/** The value with its short forms written out: one item for a list, a name for a table. */
export function expand(value, schema) {
  if (schema?.items) return [value].flat().map((item) => expand(item, schema.items));
  if (schema?.properties?.name?.needed && typeof value === "string") return { name: value };
  if (schema?.type !== "object" || !isTable(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) =>
    [key, expand(inner, schema.properties?.[fold(key)] ?? schema.additionalProperties)]));
}

/** A value for a text box. A range may be written as a pair, or with `min` and `max`. */
export function asText(value) {
  if (Array.isArray(value)) return value.map(asText).join(" to ");
  if (!isTable(value)) return String(value ?? "");
  return "min" in value ? asText([value.min, value.max]) : JSON.stringify(value);
}
