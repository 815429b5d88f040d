export function memoryStore(records = new Map()) {
  return {
    records,
    lookup: async (key) => records.get(key),
    async claim(key, record) {
      if (!records.has(key)) records.set(key, record);
      return records.get(key);
    },
  };
}
