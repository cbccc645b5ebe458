// The signatures through which frameworks hand out an app's own objects, by the specifier that they
// are imported from. These packages are never read. To add one, write only what carries a type from
// an argument to a result. `More` says that a type has members beyond those here.
//
// A function in this table is trusted to give back the very function that it was given.

const NEW = 'type New<T> = new () => T;';

const HOOKS = `
  interface RefObject<T> { current: T }
  type MutableRefObject<T> = RefObject<T>;
  function createContext<T>(initial: T): Context<T>;
  function createRef<T>(): RefObject<T>;
  function useContext<T>(context: Context<T>): T;
  function use<T>(source: Context<T> | Promise<T>): T;
  function useRef<T>(initial: T): RefObject<T>;
  function useMemo<T>(make: () => T): T;
  function useCallback<T>(callback: T): T;
  function useEffectEvent<T>(callback: T): T;
  function useDeferredValue<T>(value: T): T;
  function useState<T>(initial: T | (() => T)): [T, unknown];
  function useSyncExternalStore<T>(subscribe: unknown, snapshot: () => T): T;`;

const CONTEXT = `interface Context<T> extends More { '<value>': T }`;

const REACT = `${CONTEXT} ${HOOKS}
  type FC<Props> = (props: Props) => unknown;
  ${['FunctionComponent', 'ComponentType', 'NamedExoticComponent', 'ForwardRefExoticComponent']
    .map((name) => `type ${name}<Props> = FC<Props>;`)
    .join(' ')}
  ${['PropsWithChildren', 'PropsWithoutRef', 'MemoExoticComponent', 'LazyExoticComponent']
    .map((name) => `type ${name}<T> = T;`)
    .join(' ')}
  function memo<Props>(component: FC<Props>): typeof component;
  function forwardRef<Ref, Props>(render: FC<Props>): typeof render;
  function lazy<T>(load: () => Promise<{ default: T }>): T;
  function createElement(): unknown;
  function h(): unknown;
  class Component<Props, State> extends More { props: Props; state: State }
  class PureComponent<Props, State> extends Component<Props, State> {}`;

const JSX_RUNTIME =
  'function jsx(): unknown; function jsxs(): unknown; function jsxDEV(): unknown;';

/** The functions that make a component of the one that they are given. */
export const COMPONENT_WRAPPER = /^(memo|forwardRef)$/;

/** The functions that JSX is compiled to. They take a component, and then its props. */
export const ELEMENT_FACTORY = /^(createElement|h|jsx|jsxs|jsxDEV)$/;

const ANGULAR_TOKEN = `${NEW}
  type ProviderToken<T> = New<T> | import('@angular/core').InjectionToken<T>;`;

const NEST_GETTERS = `extends More {
  get<T>(token: New<T>): T;
  resolve<T>(token: New<T>): Promise<T>;
}`;

export const FRAMEWORKS: Readonly<Record<string, string>> = {
  react: REACT,
  'react/jsx-runtime': JSX_RUNTIME,
  'react/jsx-dev-runtime': JSX_RUNTIME,
  preact: REACT,
  'preact/jsx-runtime': JSX_RUNTIME,
  'preact/jsx-dev-runtime': JSX_RUNTIME,
  'preact/compat': REACT,
  'preact/hooks': `type Context<T> = import('preact').Context<T>; ${HOOKS}`,

  '@angular/core': `${ANGULAR_TOKEN}
    type Type<T> = New<T>;
    type AbstractType<T> = New<T>;
    class InjectionToken<T> extends More { constructor(name: string, options: { factory(): T }) }
    function inject<T>(token: ProviderToken<T>): T;
    function forwardRef<T>(get: () => T): T;
    class Injector extends More { get<T>(token: ProviderToken<T>): T }
    class EnvironmentInjector extends Injector {}
    class ComponentRef<T> extends More { instance: T }
    class ViewContainerRef extends More { createComponent<T>(type: New<T>): ComponentRef<T> }
    interface QueryList<T> extends Array<T> { first: T; last: T; get(): T; toArray(): T[] }
    interface Signal<T> extends More { (): T; asReadonly(): Signal<T> }
    type WritableSignal<T> = Signal<T>;
    type InputSignal<T> = Signal<T>;
    function signal<T>(initial: T): Signal<T>;
    function computed<T>(compute: () => T): Signal<T>;
    interface Input { <T>(initial: T): Signal<T>; required<T>(): Signal<T> }
    const input: Input, model: Input;
    function viewChild<T>(locator: ProviderToken<T>): Signal<T>;
    function viewChild(locator: unknown, options: unknown): unknown;
    namespace viewChild {
      export function required<T>(locator: ProviderToken<T>): Signal<T>;
      export function required(locator: unknown, options: unknown): unknown;
    }
    const contentChild: typeof viewChild;`,
  '@angular/core/testing': `${ANGULAR_TOKEN}
    class ComponentFixture<T> extends More { componentInstance: T }
    class TestBed extends More {
      static inject<T>(token: ProviderToken<T>): T;
      static createComponent<T>(type: New<T>): ComponentFixture<T>;
    }`,
  rxjs: `
    class Observable<T> extends More {
      subscribe(next: ((value: T) => unknown) | { next(value: T): unknown }): unknown;
    }
    class Subject<T> extends Observable<T> { asObservable(): Observable<T> }
    class ReplaySubject<T> extends Subject<T> {}
    class BehaviorSubject<T> extends Subject<T> { constructor(initial: T); value: T; getValue(): T }
    function firstValueFrom<T>(source: Observable<T>): Promise<T>;
    function lastValueFrom<T>(source: Observable<T>): Promise<T>;`,

  vue: `
    interface InjectionKey<T> extends More { '<value>': T }
    function inject<T>(key: InjectionKey<T>, fallback?: T | (() => T)): T;
    interface Ref<T> { value: T }
    type ShallowRef<T> = Ref<T>;
    type ComputedRef<T> = Ref<T>;
    function ref<T>(value: T | Ref<T>): Ref<T>;
    function shallowRef<T>(value: T | Ref<T>): Ref<T>;
    function computed<T>(compute: () => T): Ref<T>;
    function unref<T>(value: T | Ref<T>): T;
    ${['reactive', 'shallowReactive', 'readonly', 'markRaw', 'toRaw']
      .map((name) => `function ${name}<T>(value: T): T;`)
      .join(' ')}`,
  svelte: 'function getContext<T>(): T;',

  '@nestjs/common': `${NEW}
    type Type<T> = New<T>;
    interface INestApplicationContext ${NEST_GETTERS}
    type INestApplication = INestApplicationContext;`,
  '@nestjs/core': `${NEW}
    class ModuleRef ${NEST_GETTERS}
    class NestFactory extends More {
      static create(): Promise<ModuleRef>;
      static createApplicationContext(): Promise<ModuleRef>;
    }`,
  '@nestjs/testing': `${NEW}
    class TestingModule ${NEST_GETTERS}
    class Test extends More { static createTestingModule(): { compile(): Promise<TestingModule> } }`,
  inversify: `${NEW}
    class Container extends More {
      get<T>(token: New<T>): T;
      getAll<T>(token: New<T>): T[];
      getAsync<T>(token: New<T>): Promise<T>;
    }`,
  tsyringe: `${NEW}
    interface DependencyContainer extends More {
      resolve<T>(token: New<T>): T;
      resolveAll<T>(token: New<T>): T[];
      createChildContainer(): DependencyContainer;
    }
    const container: DependencyContainer;`,
  typedi: `${NEW}
    class Token<T> extends More {}
    class ContainerInstance extends More { get<T>(token: New<T> | Token<T>): T }
    class Container extends More {
      static get<T>(token: New<T> | Token<T>): T;
      static of(): ContainerInstance;
    }`,
};

/** What a file may name without an import: React's types, Vue's macros and Svelte's runes. */
export const FRAMEWORK_GLOBALS = `import * as React from 'react';
  function defineProps<T>(): T;
  function withDefaults<T>(props: T): T;
  const $state: { <T>(initial: T): T; raw<T>(initial: T): T };
  const $derived: { <T>(value: T): T; by<T>(compute: () => T): T };`;

export function isFramework(specifier: string): boolean {
  return Object.hasOwn(FRAMEWORKS, specifier);
}
