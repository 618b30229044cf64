import { relative } from "node:path";
import ts from "typescript";
import type { Location, Tag } from "../../model/model.ts";
import { pascalCase } from "../../support/words.ts";

const { TypeFlags, SymbolFlags } = ts;

/** Questions about TypeScript's types, whose answers do not depend on what they become in Kotlin. */
export class Inspector {
  readonly checker: ts.TypeChecker;
  readonly #ids = new Map<ts.Type, number>();

  constructor(
    private readonly program: ts.Program,
    private readonly folder: string,
  ) {
    this.checker = program.getTypeChecker();
  }

  idOf(type: ts.Type): number {
    if (!this.#ids.has(type)) this.#ids.set(type, this.#ids.size);
    return this.#ids.get(type) as number;
  }

  /** The distinct members of the union of `types`. */
  members(types: readonly ts.Type[]): ts.Type[] {
    return [...new Set(types.flatMap((type) => (type.isUnion() ? type.types : [type])))].filter(({ flags }) => !(flags & TypeFlags.Never));
  }

  isAbsent({ flags }: ts.Type): boolean {
    return (flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void)) !== 0;
  }

  isFunction(type: ts.Type): boolean {
    return type.getCallSignatures().length + type.getConstructSignatures().length > 0 || this.builtInName(type) === "Function";
  }

  /** The name of a class or an interface of JavaScript, the DOM or Node. */
  builtInName(type: ts.Type): string | undefined {
    const symbol = type.getSymbol();
    const isNamed = symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface);
    return isNamed && symbol.declarations?.some((node) => this.#isBuiltIn(node)) ? symbol.name : undefined;
  }

  /** The name that the app or a package gave `type`. Helpers such as `Pick` name nothing. */
  declaredName(type: ts.Type, depth = 0): { name: string; symbol: ts.Symbol } | undefined {
    const own = type.getSymbol();
    const symbol =
      type.aliasSymbol ?? (own && own.flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum) ? own : undefined);
    const node = symbol?.declarations?.[0];
    if (!symbol || !node || this.#isBuiltIn(node)) return undefined;
    const parameters = type.aliasSymbol ? (type.aliasTypeArguments ?? []) : this.typeArguments(type);
    if (type.aliasSymbol && parameters.length > 0 && node.getSourceFile().fileName.includes("/node_modules/")) return undefined;
    const prefix =
      depth < 2 ? parameters.map((parameter) => (parameter === type ? "" : (this.declaredName(parameter, depth + 1)?.name ?? ""))) : [];
    const name = /^[A-Z][A-Za-z0-9]*$/.test(symbol.name) ? symbol.name : pascalCase(symbol.name);
    return { name: (prefix.join("") + name).slice(-80).replace(/^[^A-Z]+/, ""), symbol };
  }

  typeArguments(type: ts.Type): readonly ts.Type[] {
    const isReference = type.flags & TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const reference = type as ts.TypeReference;
    return isReference ? this.checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0) : [];
  }

  /** What `module` exports under `name`, which it may have re-exported. */
  exportOf(module: ts.SourceFile, name: string): ts.Symbol | undefined {
    const moduleSymbol = this.checker.getSymbolAtLocation(module);
    const exported = moduleSymbol && this.checker.getExportsOfModule(moduleSymbol).find((symbol) => symbol.name === name);
    return exported && exported.flags & SymbolFlags.Alias ? this.checker.getAliasedSymbol(exported) : exported;
  }

  propertyType(type: ts.Type, name: string): ts.Type | undefined {
    const property = this.checker.getPropertyOfType(type, name);
    return property && this.checker.getTypeOfSymbol(property);
  }

  /** What calling `type` gives, once awaited. */
  resultOf(type: ts.Type | undefined): ts.Type | undefined {
    const result = type?.getCallSignatures().at(-1)?.getReturnType();
    return result && this.checker.getAwaitedType(result);
  }

  /** The properties that an encoder sees. A class's accessors and methods are its prototype's, and its private fields no client's. */
  properties(type: ts.Type): ts.Symbol[] {
    return this.checker.getPropertiesOfType(type).filter((property) => {
      const { escapedName, flags } = property;
      // A mapped type's property, as `Omit` makes one, has no declaration of its own value.
      const node = property.valueDeclaration ?? property.declarations?.[0];
      if (/^__[@#]/.test(escapedName as string) || isBrand(property, type)) return false;
      if (!node || !ts.isClassLike(ts.isParameter(node) ? node.parent.parent : node.parent)) return true;
      return !(flags & SymbolFlags.Accessor) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
    });
  }

  /** Whether `property` stands for a class's getter, which is sent only if the code has copied it into an object. */
  isCopyOfGetter({ declarations = [] }: ts.Symbol): boolean {
    return declarations.some((node) => ts.isGetAccessor(node) && ts.isClassLike(node.parent));
  }

  /** The built-in class that `type` is or extends. */
  builtInBase(type: ts.Type): string | undefined {
    const types = new Set([type]);
    for (const current of types) {
      const name = this.builtInName(current);
      if (name) return name;
      const target = (current as ts.TypeReference).target ?? current;
      if (target.isClassOrInterface()) for (const base of this.checker.getBaseTypes(target)) types.add(base);
    }
    return undefined;
  }

  deprecationOf(symbol: ts.Symbol): string | undefined {
    const tag = symbol.getJsDocTags(this.checker).find(({ name }) => name === "deprecated");
    return tag && ts.displayPartsToString(tag.text);
  }

  /** Undefined unless `node` is in the app's own files. */
  locationOf(node: ts.Node | undefined): Location | undefined {
    const file = node?.getSourceFile();
    if (!node || !file || file.fileName.includes("/node_modules/")) return undefined;
    return { file: file.fileName, line: file.getLineAndCharacterOfPosition(node.getStart()).line + 1 };
  }

  literalOf(type: ts.Type): Tag | undefined {
    if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
    return type.flags & TypeFlags.BooleanLiteral ? this.checker.typeToString(type) === "true" : undefined;
  }

  docOf(symbol: ts.Symbol | undefined): string | undefined {
    if (!symbol || symbol.declarations?.some((node) => this.#isBuiltIn(node))) return undefined;
    return ts.displayPartsToString(symbol.getDocumentationComment(this.checker)) || undefined;
  }

  /** Relative to the app's folder. */
  fileOf(node: ts.Node): string {
    return relative(this.folder, node.getSourceFile().fileName).replaceAll("\\", "/");
  }

  /** Whether `node` is the app's own source, rather than a package's or a declaration. */
  isAppCode(node: ts.Node): boolean {
    const file = node.getSourceFile();
    return !file.isDeclarationFile && !file.fileName.includes("/node_modules/");
  }

  /** The symbol that a name stands for, behind any imports. */
  symbolOf(node: ts.Node): ts.Symbol | undefined {
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
    const symbol = isShorthand ? this.checker.getShorthandAssignmentValueSymbol(node.parent) : this.checker.getSymbolAtLocation(node);
    return symbol && symbol.flags & SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /**
   * The symbol of a module's export, an enum's or a class's member, or a method that is called.
   * Any other property is left alone, because the checker would have to infer its owner's type, which is slow.
   */
  memberOf(node: ts.PropertyAccessExpression): ts.Symbol | undefined {
    const { expression } = node;
    const owner = ts.isPropertyAccessExpression(expression)
      ? this.memberOf(expression)
      : ts.isIdentifier(expression)
        ? this.symbolOf(expression)
        : undefined;
    const isNamespace = owner !== undefined && (owner.flags & (SymbolFlags.ValueModule | SymbolFlags.Enum | SymbolFlags.Class)) !== 0;
    const isCalled = ts.isCallExpression(node.parent) && node.parent.expression === node;
    return isNamespace || (isCalled && this.#methodNames.has(node.name.text)) ? this.symbolOf(node.name) : undefined;
  }

  #knownMethodNames: Set<string> | undefined;

  /** The names that the app's own classes and objects give to functions. */
  get #methodNames(): Set<string> {
    if (this.#knownMethodNames) return this.#knownMethodNames;
    const names = new Set<string>();
    const visit = (node: ts.Node): void => {
      const holdsFunction = ts.isPropertyAssignment(node) && ts.isFunctionLike(node.initializer);
      if ((ts.isMethodDeclaration(node) || holdsFunction) && ts.isIdentifier(node.name)) names.add(node.name.text);
      node.forEachChild(visit);
    };
    for (const file of this.program.getSourceFiles()) if (this.isAppCode(file)) visit(file);
    this.#knownMethodNames = names;
    return names;
  }

  /** The expression or the function that the app defines `symbol` as. */
  definitionOf(symbol: ts.Symbol | undefined): ts.Expression | ts.FunctionLikeDeclaration | undefined {
    for (const node of symbol?.declarations ?? []) {
      if (!this.isAppCode(node)) continue;
      if ((ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && node.body) return node;
      if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) || ts.isEnumMember(node)) return node.initializer;
      if (ts.isShorthandPropertyAssignment(node)) return node.name;
      if (ts.isExportAssignment(node)) return node.expression;
    }
    return undefined;
  }

  #isBuiltIn(node: ts.Node): boolean {
    const file = node.getSourceFile();
    return (
      this.program.isSourceFileDefaultLibrary(file) ||
      /\/node_modules\/(@types\/node|undici-types|@cloudflare\/workers-types)\//.test(file.fileName)
    );
  }
}

/** A property that only marks a type, as in `User & { __brand: "user" }`. No value has it. */
function isBrand({ name }: ts.Symbol, owner: ts.Type): boolean {
  const isAlone = (part: ts.Type): boolean => part.getProperties().length === 1 && part.getProperty(name) !== undefined;
  return /^(_+brand_*|__(tag|type|kind|opaque|nominal|flavor)_*)$/i.test(name) && owner.isIntersection() && owner.types.some(isAlone);
}
