plugins { id("turbostream.bom") }

description = "Keeps the turbo-stream libraries at one version"
