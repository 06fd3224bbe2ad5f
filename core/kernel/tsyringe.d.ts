declare module "tsyringe/dist/cjs/dependency-container.js" {
  export const typeInfo: Map<object, unknown>;
}
