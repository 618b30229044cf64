export interface SignInForm {
  name: string;
  password: string;
}

export interface CommentForm {
  text: string;
}

export interface StoriesQuery {
  /** Words to look for in a story's title and summary. */
  q?: string;
}

/** Reads a field by a name that its form has, so that the server and the apps cannot drift apart. */
export function field<Form>(form: FormData, name: keyof Form & string): string {
  const value = form.get(name);
  return typeof value === "string" ? value.trim() : "";
}
