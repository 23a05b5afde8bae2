// Spells the headers' types as the executor reads them: with typedefs and enums replaced, and with
// each struct's fields. docs/objc-types.md has that grammar.
import { type CType, type FunctionType, parseType, Unspellable } from './c-type.js';
import { childrenOf, hasChild, type Node, nameOf } from './tree.js';

/** The typedefs that mean more to the executor than the types that they stand for. */
const KEPT =
  /^(id|Class|SEL|Protocol|BOOL|bool|Boolean|unichar|UniChar|size_t|socklen_t|CC_LONG|NSU?Integer|CGFloat|NSComparisonResult|CFTypeRef|NSZone|instancetype)$/;
const KNOWN_STRUCT =
  /^((NS|CG)(Point|Size|Rect)|(NS|CF|UIFloat|CAFrameRate|CMTime)Range|CGVector|CGAffineTransform|CATransform3D|(UI|NS|NSDirectional)EdgeInsets|UIOffset|CLLocationCoordinate2D|MKCoordinateRegion|CMTime|SCNVector3)$/;
const UNNAMED = /(struct|union|enum) (\w+::)*\((unnamed|anonymous) .*?:\d+:\d+\)/;

/** The types of one translation unit. */
export class Types {
  readonly classes = new Set<string>();
  readonly #typedefs = new Map<string, string>();
  readonly #variables = new Set<string>();
  /** The definitions of structs, unions and enums, by names such as `struct tm`. */
  readonly #tags = new Map<string, Node>();
  /** The types of declarations that define a struct or enum in place, with a tag made up for it. */
  readonly #tagged = new Map<Node, string>();
  readonly #parsed = new Map<string, CType>();

  /** @param integerOf The value of an enum's constant. */
  constructor(
    tree: readonly Node[],
    private readonly isMacro: (word: string) => boolean,
    private readonly integerOf: (name: string) => bigint,
  ) {
    this.#collect(tree);
  }

  /** The type of a declaration, with a typedef at its top replaced. */
  of(node: Node): CType {
    return this.resolve(this.#parse(this.#tagged.get(node) ?? node.type));
  }

  resolve(type: CType): CType {
    if (type.kind !== 'name' || KEPT.test(type.name) || KNOWN_STRUCT.test(type.name)) return type;
    const { name, isConst, nullability } = type;
    const qualifiers = { ...(isConst && { isConst }), ...(nullability && { nullability }) };
    if (name.endsWith('va_list') || name.endsWith('va_list_tag'))
      throw new Unspellable('a va_list');
    const plain = this.#plainNameOf(name);
    if (plain) return this.resolve({ ...this.#parse(plain), ...qualifiers });
    const text = this.#typedefs.get(name);
    if (text === undefined) return type;
    const meaning = this.#parse(text);
    const isOpaque = meaning.kind === '*' && meaning.inner.kind === 'name';
    // The executor tells a Core Foundation object by its type's name.
    if (name.endsWith('Ref') && isOpaque && /^struct /.test(meaning.inner.name)) return type;
    return this.resolve({ ...meaning, ...qualifiers });
  }

  /** The class of `NSString *`, or `id`. */
  classOf(type: CType): string | undefined {
    if (type.kind === 'name') return /^(id|instancetype)$/.test(type.name) ? type.name : undefined;
    const inner = type.kind === '*' ? this.resolve(type.inner) : undefined;
    return inner?.kind === 'name' && this.classes.has(inner.name) ? inner.name : undefined;
  }

  /** @param declarator A name, or what an outer type has made of one. */
  spell(written: CType, declarator = ''): string {
    const type = this.resolve(written);
    const grouped = /^[*^]/.test(declarator) ? `(${declarator})` : declarator;
    switch (type.kind) {
      case 'name': {
        const isPointee = /^\(?[*[]/.test(declarator);
        const name = isPointee ? this.#pointee(type.name) : this.#value(type.name);
        return `${type.isConst && isPointee ? 'const ' : ''}${name} ${declarator}`.trimEnd();
      }
      case 'array':
        return this.spell(type.inner, `${grouped}[${type.length}]`);
      case 'function':
        return this.spellFunction(type, grouped, (each) => this.spell(each));
      default: {
        const isPointedTo = type.isConst && declarator.startsWith('*');
        return this.spell(type.inner, `${type.kind}${isPointedTo ? 'const ' : ''}${declarator}`);
      }
    }
  }

  spellFunction(
    { inner, parameters, isVariadic }: FunctionType,
    name: string,
    spellParameter: (type: CType, index: number) => string,
  ): string {
    const list = [...parameters.map(spellParameter), ...(isVariadic ? ['...'] : [])];
    return this.spell(inner, `${name}(${list.join(', ') || 'void'})`);
  }

  /** What a type variable or an enum stands for. */
  #plainNameOf(name: string): string | undefined {
    if (this.#variables.has(name) && !this.#typedefs.has(name) && !this.classes.has(name))
      return 'id';
    const known = /^struct _?(\w+)$/.exec(name)?.[1];
    if (known && KNOWN_STRUCT.test(known)) return known;
    if (!name.startsWith('enum ')) return undefined;
    const definition = this.#tags.get(name);
    if (!definition || hasChild(definition, /^PackedAttr$/)) throw new Unspellable(name);
    if (definition.type) return definition.type;
    const values = childrenOf(definition, 'EnumConstantDecl').map(nameOf).map(this.integerOf);
    const isSigned = values.some((value) => value < 0);
    const narrow = isSigned ? BigInt.asIntN : BigInt.asUintN;
    const isWide = values.some((value) => narrow(32, value) !== value);
    return `${isSigned ? '' : 'unsigned '}${isWide ? 'long' : 'int'}`;
  }

  #value(name: string): string {
    if (name.startsWith('union ')) throw new Unspellable('a union');
    if (name === 'long double') throw new Unspellable('a long double');
    if (!name.startsWith('struct ')) return name;
    const definition = this.#tags.get(name);
    if (!definition) throw new Unspellable(`${name}, whose fields are not declared`);
    const fields = childrenOf(definition, 'FieldDecl').map((field) => {
      const type = this.of(field);
      if (hasChild(field, /^ConstantExpr$/)) throw new Unspellable('a struct with bit fields');
      if (this.#holdsPointer(type)) throw new Unspellable('a struct that holds a pointer');
      if (field.words.includes('implicit')) throw new Unspellable('a struct with unnamed members');
      return `${this.spell(type, nameOf(field))};`;
    });
    const isPacked = (node: Node): boolean =>
      hasChild(node, /^(Packed|Aligned|MaxFieldAlignment|AlignMac68k)Attr$/);
    if ([definition, ...definition.children].some(isPacked))
      throw new Unspellable('a packed or aligned struct');
    return `${name.includes('$') ? 'struct' : name} { ${fields.join(' ')} }`;
  }

  #holdsPointer(type: CType): boolean {
    if (type.kind === 'array') return this.#holdsPointer(this.resolve(type.inner));
    return type.kind !== 'name' || /^(id|Class|SEL)$|^\w+Ref$/.test(type.name);
  }

  /** A pointer to what cannot be spelled is opaque. */
  #pointee(name: string): string {
    try {
      return this.#value(name);
    } catch (error) {
      if (!(error instanceof Unspellable) || !/^(struct|union) /.test(name)) throw error;
      return name.replace('union', 'struct');
    }
  }

  #parse(text: string): CType {
    const isAttribute = (word: string): boolean =>
      /^_*[A-Z]/.test(word) &&
      this.isMacro(word) &&
      !this.#typedefs.has(word) &&
      !this.classes.has(word) &&
      !this.#variables.has(word) &&
      !this.#tags.has(`struct ${word}`);
    const type = this.#parsed.get(text) ?? parseType(text, isAttribute);
    this.#parsed.set(text, type);
    return type;
  }

  #collect(nodes: readonly Node[]): void {
    let unnamed: Node | undefined;
    for (const node of nodes) {
      const { kind, type, words } = node;
      if (kind === 'RecordDecl' || kind === 'EnumDecl') {
        const tag = kind === 'EnumDecl' ? `enum ${nameOf(node)}` : words.slice(-3, -1).join(' ');
        const isDefinition =
          kind === 'EnumDecl' ? type || node.children.length > 0 : nameOf(node) === 'definition';
        const hasName = /^(struct|union|enum) (?!referenced$)./.test(tag);
        if (isDefinition && hasName) this.#tags.set(tag, node);
        if (isDefinition) unnamed = hasName ? undefined : node;
      } else if (unnamed && UNNAMED.test(type)) {
        const tag = `${UNNAMED.exec(type)?.[1]} $${this.#tags.size}`;
        this.#tags.set(tag, unnamed);
        this.#tagged.set(
          node,
          type.replace(UNNAMED, () => tag),
        );
      } else if (unnamed && kind === 'TypedefDecl' && type.endsWith(` ${nameOf(node)}`)) {
        // A typedef lends its name to the struct that it defines.
        if (!this.#tags.has(type)) this.#tags.set(type, unnamed);
        unnamed = undefined;
      }
      if (kind === 'TypedefDecl' && type !== nameOf(node) && !this.#typedefs.has(nameOf(node)))
        this.#typedefs.set(nameOf(node), this.#tagged.get(node) ?? type);
      if (kind === 'ObjCInterfaceDecl') this.classes.add(nameOf(node));
      if (kind === 'ObjCTypeParamDecl')
        this.#variables.add(`${words.findLast((it) => !/^(\w+variant|bounded)$/.test(it))}`);
      if (/^(Record|ObjCInterface|ObjCCategory)Decl$/.test(kind)) this.#collect(node.children);
    }
  }
}
