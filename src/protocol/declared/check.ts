import { declaredOrdersSchema, ordersByField, type Declared } from './model.js';

export function checkDeclared(declared: Declared): Declared {
  return declared;
}

/** For each way of refining, the highest order that is claimed for any field. */
export function highestOrders(declared: Declared): Record<string, number> {
  return Object.fromEntries(
    declaredOrdersSchema.keyof().options.flatMap((kind) => {
      const orders = Object.values(ordersByField(declared, kind));
      return orders.length > 0 ? [[kind, Math.max(...orders)]] : [];
    }),
  );
}
