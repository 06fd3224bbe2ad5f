declare module "tsyringe/dist/cjs/dependency-container.js" {
  export const typeInfo: Map<object, { token?: string | (new (...services: never[]) => object) }[]>;
}
