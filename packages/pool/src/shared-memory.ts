interface TypedArrayClass<T> {
  new (buffer: SharedArrayBuffer): T;
  BYTES_PER_ELEMENT: number;
}

/** A typed array that threads share instead of cloning: zeros of a length, or a copy of some values. */
export function sharedArray<T extends { set(values: ArrayLike<number>): void }>(
  type: TypedArrayClass<T>,
  source: number | ArrayLike<number>,
): T {
  const length = typeof source === 'number' ? source : source.length;
  const array = new type(new SharedArrayBuffer(length * type.BYTES_PER_ELEMENT));
  if (typeof source !== 'number') array.set(source);
  return array;
}

const bits = new BigInt64Array(1);
const number = new Float64Array(bits.buffer);

/** Numbers that one thread writes while another reads. They are kept as whole words, as only those are atomic. */
export function sharedNumbers(values: readonly number[]): BigInt64Array {
  const words = new BigInt64Array(new SharedArrayBuffer(values.length * bits.BYTES_PER_ELEMENT));
  for (const [index, value] of values.entries()) storeNumber(words, index, value);
  return words;
}

export function storeNumber(words: BigInt64Array, index: number, value: number): void {
  number[0] = value;
  Atomics.store(words, index, bits[0]);
}

export function loadNumber(words: BigInt64Array, index: number): number {
  bits[0] = Atomics.load(words, index);
  return number[0];
}
