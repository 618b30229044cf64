import ts from "typescript";
import type { Inspector } from "./inspector.ts";

export interface TypeName {
  name: string;
  symbol: ts.Symbol;
}

/** The names that a person knows types by. The compiler has lost some of them, and `Inspector` leaves out those of packages. */
export class TypeNames {
  readonly #aliases = new Map<ts.Type, TypeName>();

  constructor(
    program: ts.Program,
    private readonly inspector: Inspector,
  ) {
    const files = program.getSourceFiles().filter(({ fileName }) => !/\/(node_modules|\.react-router)\//.test(fileName));
    for (const file of files.toSorted((a, b) => (a.fileName < b.fileName ? -1 : 1))) {
      if (program.isSourceFileDefaultLibrary(file)) continue;
      for (const statement of file.statements) if (ts.isTypeAliasDeclaration(statement)) this.#note(statement);
    }
  }

  nameOf(type: ts.Type): TypeName | undefined {
    return this.#aliases.get(type) ?? this.inspector.declaredName(type) ?? nameOfPackageType(type);
  }

  /** An alias of a computed type, such as `z.infer<typeof schema>`, is not kept on the type. */
  #note({ name, type: definition, typeParameters }: ts.TypeAliasDeclaration): void {
    // A component's name for its loader's data says nothing that the route does not.
    if (typeParameters || /typeof (loader|action)\b|\bRoute\./.test(definition.getText())) return;
    const type = this.inspector.checker.getTypeAtLocation(name);
    const symbol = this.inspector.checker.getSymbolAtLocation(name);
    const isUnnamed = !this.#aliases.has(type) && !this.inspector.declaredName(type);
    if (symbol && isUnnamed && /^[A-Z][A-Za-z0-9]{0,79}$/.test(symbol.name)) this.#aliases.set(type, { name: symbol.name, symbol });
  }
}

/** A package's generic type that lists its own fields, such as a form library's result. One that maps another type names nothing. */
function nameOfPackageType({ aliasSymbol: symbol }: ts.Type): TypeName | undefined {
  const node = symbol?.declarations?.[0];
  if (!symbol || !node || !ts.isTypeAliasDeclaration(node) || !/^[A-Z][A-Za-z0-9]{0,79}$/.test(symbol.name)) return undefined;
  const parts = ts.isUnionTypeNode(node.type) ? node.type.types : [node.type];
  return parts.every((part) => ts.isTypeLiteralNode(part) && part.members.length > 0) ? { name: symbol.name, symbol } : undefined;
}
