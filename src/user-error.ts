/** A fault that the user can put right. Its message names the cause and the way out, and is shown without a stack. */
export class UserError extends Error {
  override readonly name = 'UserError';
}
