/** The build turns a style sheet imported with `?text` into its minified text. */
declare module "*.css?text" {
  const text: string;
  export default text;
}
