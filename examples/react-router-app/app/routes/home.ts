export function loader() {
  return { headlines: [{ id: 1, title: "Article 1" }] };
}

export function action() {
  return { isSubscribed: true };
}
