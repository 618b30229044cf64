const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

/** Asks the user to confirm, as any app or web page can open the route. The form posts to the page's own URL. */
export function confirmationPage(userName: string): Response {
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Sign in to the app</title>
<style>
  :root { color-scheme: light dark; font: 1.1rem/1.5 system-ui; }
  body { max-width: 26rem; margin: 15vh auto; padding: 0 1.5rem; overflow-wrap: anywhere; }
  button { font: inherit; padding: 0.5rem 1.25rem; }
</style>
<h1>Sign in to the app</h1>
<p>Continue as <strong>${escapeHtml(userName)}</strong> only if you have just started this from the app.</p>
<form method="post">
  <button name="answer" value="continue">Continue</button>
  <button name="answer" value="cancel">Cancel</button>
</form>
`;
  const headers = {
    "Content-Type": "text/html; charset=utf-8",
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    // With no-referrer, a browser would send the form's Origin as null.
    "Referrer-Policy": "same-origin",
  };
  return new Response(html, { headers });
}
