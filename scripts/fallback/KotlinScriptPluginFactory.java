package org.gradle.kotlin.dsl.provider;

import javax.inject.Inject;
import org.gradle.api.initialization.dsl.ScriptHandler;
import org.gradle.api.internal.initialization.ClassLoaderScope;
import org.gradle.configuration.ScriptPlugin;
import org.gradle.configuration.ScriptPluginFactory;
import org.gradle.groovy.scripts.DelegatingScriptSource;
import org.gradle.groovy.scripts.ScriptSource;

/** Stands in for the Kotlin DSL, which the fallback engine lacks. Gradle finds it by this exact name. */
public final class KotlinScriptPluginFactory implements ScriptPluginFactory {
    private final ScriptPluginFactory byExtension;

    @Inject
    public KotlinScriptPluginFactory(ScriptPluginFactory byExtension) {
        this.byExtension = byExtension;
    }

    @Override
    public ScriptPlugin create(ScriptSource script, ScriptHandler handler, ClassLoaderScope scope, ClassLoaderScope parent, boolean isRoot) {
        return byExtension.create(new WithoutKts(script), handler, scope, parent, isRoot);
    }

    /** Gradle picks a language by file name, so a script that hides its `.kts` is read as Groovy. */
    private static final class WithoutKts extends DelegatingScriptSource {
        WithoutKts(ScriptSource script) {
            super(script);
        }

        @Override
        public String getFileName() {
            String name = super.getFileName();
            return name.substring(0, name.length() - ".kts".length());
        }
    }
}
