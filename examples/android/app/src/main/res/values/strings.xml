<resources>
  <string name="app_name">The Daily Stream</string>
  <string name="back">Back</string>
  <string name="comment_failed">This comment could not be loaded.</string>
  <string name="comment_hint">Add a comment</string>
  <string name="comment_loading">Loading a comment</string>
  <string name="comments">Comments</string>
  <string name="load_failed">The news could not be loaded.</string>
  <string name="name">Name</string>
  <string name="no_stories">No story matches that.</string>
  <string name="old_data">The site cannot be reached. This is from your last visit.</string>
  <string name="password">Password</string>
  <string name="refresh">Refresh</string>
  <string name="retry">Try again</string>
  <string name="search">Search</string>
  <string name="send">Send</string>
  <string name="send_failed">That could not be sent. Check your connection.</string>
  <string name="sending">Sending…</string>
  <string name="sign_in">Sign in</string>
  <string name="sign_in_failed">That did not work. Try again.</string>
  <string name="sign_in_hint">Use any name, and the password “stream”.</string>
  <string name="sign_out">Sign out</string>
  <string name="topic_city">City</string>
  <string name="topic_food">Food</string>
  <string name="topic_other">News</string>
  <string name="topic_science">Science</string>
  <string name="use_browser">Use the browser</string>
  <plurals name="comment_count">
    <item quantity="one">%d comment</item>
    <item quantity="other">%d comments</item>
  </plurals>
</resources>
