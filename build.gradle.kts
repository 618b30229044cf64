plugins { id("turbostream.root") }
