// "The models": the weights of a section's symbols after a history.
import { domainTree, localTree } from '../../../codecs/compression/model.generated.js';

export const SYMBOLS = '$abcdefghijklmnopqrstuvwxyz0123456789.-_+ ?*';
const T = 32768 - 44;

function unpackContexts(tree: { symbols: string; weights: string }) {
  const contexts = new Map<string, Record<string, number>>();
  const names = [''];
  let at = 0;
  for (const [place, entries] of tree.symbols.split(',').slice(0, -1).entries()) {
    const weights: Record<string, number> = {};
    for (const symbol of entries) {
      const letter = tree.weights[at++];
      const i = Number.parseInt(letter, 36) - 10;
      weights[symbol] = (2 + (i % 2)) * 2 ** Math.floor(i / 2);
      if (/[A-Z]/.test(letter)) names.push(names[place] + symbol);
    }
    contexts.set(names[place], weights);
  }
  return contexts;
}

function modelOf(tree: { symbols: string; weights: string }) {
  const contexts = unpackContexts(tree);
  const depth = [...contexts.keys()].reduce((most, context) => Math.max(most, context.length), 0);
  const longestContext = (history: string) => {
    let context = history.slice(-depth);
    while (!contexts.has(context)) context = context.slice(1);
    return context;
  };

  function sharesOf(context: string): number[] {
    const own = [0];
    for (const symbol of SYMBOLS) own.push(own[own.length - 1] + (contexts.get(context)?.[symbol] ?? 0));
    const inherited = context
      ? sharesOf(longestContext(context.slice(1)))
      : own.map((_, s) => Math.floor((T * s) / 44));
    return own.map((_, s) => Math.floor((own[s] * T + 256 * inherited[s]) / (own[44] + 256)));
  }

  const known = new Map<string, number[]>();
  return (history: string) => {
    const context = longestContext(history);
    const weights = known.get(context) ?? weightsOf(sharesOf(context));
    known.set(context, weights);
    return weights;
  };
}

const weightsOf = (shares: number[]) => shares.slice(1).map((next, s) => next - shares[s] + 1);

export const localModel = modelOf(localTree());
export const domainModel = modelOf(domainTree());
