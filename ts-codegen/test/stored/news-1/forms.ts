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
