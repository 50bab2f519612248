package main

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// outsideView is a copy of a module's public packages as another module sees them.
// A type of an internal package is declared where its public alias is, under that
// name. An unexported field keeps only whether it can be compared. A function that
// takes an internal package's Key is left out, since no other module can call it.
type outsideView struct {
	module string
	public []*types.Package
	leaked []string // internal types that are reached without an alias

	packages map[*types.Package]*types.Package
	aliases  map[*types.Named]*types.TypeName
	named    map[*types.Named]*types.Named
	current  *types.Package // the public package that is being copied
	err      error
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

func viewOf(module string, public []*types.Package) (*outsideView, error) {
	v := &outsideView{
		module: module, packages: map[*types.Package]*types.Package{},
		aliases: map[*types.Named]*types.TypeName{}, named: map[*types.Named]*types.Named{},
	}
	for _, p := range public {
		v.packages[p] = types.NewPackage(p.Path(), p.Name())
		v.public = append(v.public, v.packages[p])
		for _, object := range exported(p) {
			name, isType := object.(*types.TypeName)
			if t, ok := types.Unalias(object.Type()).(*types.Named); isType && ok && v.hides(t) && v.aliases[t] == nil {
				v.aliases[t] = name
			}
		}
	}
	for _, v.current = range public {
		for _, object := range exported(v.current) {
			if !v.takesKey(object) {
				v.packages[v.current].Scope().Insert(v.object(object))
			}
		}
	}
	return v, v.err
}

func exported(p *types.Package) (objects []types.Object) {
	for _, name := range p.Scope().Names() {
		if token.IsExported(name) {
			objects = append(objects, p.Scope().Lookup(name))
		}
	}
	return objects
}

func (v *outsideView) owns(p *types.Package) bool {
	return p != nil && strings.HasPrefix(p.Path()+"/", v.module+"/")
}

// hides reports whether t is declared in an internal package of the module.
func (v *outsideView) hides(t *types.Named) bool {
	return v.owns(t.Obj().Pkg()) && isInternal(t.Obj().Pkg().Path())
}

func (v *outsideView) takesKey(object types.Object) bool {
	f, ok := object.(*types.Func)
	if !ok || f.Signature().Params().Len() == 0 {
		return false
	}
	t, ok := f.Signature().Params().At(0).Type().(*types.Named)
	return ok && v.hides(t) && v.aliases[t] == nil && t.Obj().Name() == "Key"
}

func (v *outsideView) object(object types.Object) types.Object {
	p, name, t := v.packages[object.Pkg()], object.Name(), v.copy(object.Type())
	switch object := object.(type) {
	case *types.Const:
		return types.NewConst(token.NoPos, p, name, t, object.Val())
	case *types.Func:
		return types.NewFunc(token.NoPos, p, name, t.(*types.Signature))
	case *types.TypeName:
		if named, ok := t.(*types.Named); ok && named.Obj().Pkg() == p && named.Obj().Name() == name {
			return named.Obj()
		}
		return types.NewAlias(types.NewTypeName(token.NoPos, p, name, nil), t).Obj()
	}
	return types.NewVar(token.NoPos, p, name, t)
}

func (v *outsideView) copy(t types.Type) types.Type {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return t
	case *types.Pointer:
		return types.NewPointer(v.copy(t.Elem()))
	case *types.Slice:
		return types.NewSlice(v.copy(t.Elem()))
	case *types.Array:
		return types.NewArray(v.copy(t.Elem()), t.Len())
	case *types.Map:
		return types.NewMap(v.copy(t.Key()), v.copy(t.Elem()))
	case *types.Chan:
		return types.NewChan(t.Dir(), v.copy(t.Elem()))
	case *types.Signature:
		return v.signature(nil, t)
	case *types.Struct:
		return v.structure(t)
	case *types.Interface:
		var methods []*types.Func
		for m := range t.Methods() {
			methods = append(methods, types.NewFunc(token.NoPos, v.home(m.Pkg()), m.Name(), v.signature(nil, m.Signature())))
		}
		return types.NewInterfaceType(methods, nil).Complete()
	case *types.Named:
		return v.defined(t)
	}
	v.err = fmt.Errorf("%s exports something generic (%s), which cannot be compared", v.current.Path(), t)
	return types.Typ[types.Invalid]
}

// home returns the package in which the view declares what p declares.
func (v *outsideView) home(p *types.Package) *types.Package {
	if v.packages[p] != nil {
		return v.packages[p]
	} else if v.owns(p) {
		return v.packages[v.current]
	}
	return p
}

func (v *outsideView) signature(receiver *types.Var, s *types.Signature) *types.Signature {
	tuple := func(t *types.Tuple) *types.Tuple {
		var list []*types.Var
		for item := range t.Variables() {
			list = append(list, types.NewParam(token.NoPos, v.packages[v.current], "", v.copy(item.Type())))
		}
		return types.NewTuple(list...)
	}
	return types.NewSignatureType(receiver, nil, nil, tuple(s.Params()), tuple(s.Results()), s.Variadic())
}

func (v *outsideView) structure(s *types.Struct) *types.Struct {
	var fields []*types.Var
	for f := range s.Fields() {
		var t types.Type = types.Typ[types.Int]
		if f.Exported() || f.Embedded() {
			t = v.copy(f.Type())
		} else if !types.Comparable(f.Type()) {
			t = types.NewSlice(t)
		}
		fields = append(fields, types.NewField(token.NoPos, v.home(f.Pkg()), f.Name(), t, f.Embedded()))
	}
	return types.NewStruct(fields, nil)
}

func (v *outsideView) defined(t *types.Named) types.Type {
	if !v.owns(t.Obj().Pkg()) {
		return v.foreign(t)
	}
	if v.named[t] != nil {
		return v.named[t]
	}
	p, name := v.home(t.Obj().Pkg()), t.Obj().Name()
	if alias := v.aliases[t]; alias != nil {
		p, name = v.home(alias.Pkg()), alias.Name()
	} else if v.hides(t) {
		v.leaked = append(v.leaked, t.String())
		name = t.Obj().Pkg().Name() + "_" + name
	}
	named := types.NewNamed(types.NewTypeName(token.NoPos, p, name, nil), nil, nil)
	v.named[t] = named
	named.SetUnderlying(v.copy(t.Underlying()))
	for m := range t.Methods() {
		var receiver types.Type = named
		if _, ok := m.Signature().Recv().Type().(*types.Pointer); ok {
			receiver = types.NewPointer(named)
		}
		if m.Exported() && !v.takesKey(m) {
			named.AddMethod(types.NewFunc(token.NoPos, p, m.Name(), v.signature(types.NewParam(token.NoPos, p, "", receiver), m.Signature())))
		}
	}
	return named
}

// foreign returns another module's type, with any type arguments as the view has them.
func (v *outsideView) foreign(t *types.Named) types.Type {
	if t.TypeArgs().Len() == 0 {
		return t
	}
	var arguments []types.Type
	for argument := range t.TypeArgs().Types() {
		arguments = append(arguments, v.copy(argument))
	}
	instance, _ := types.Instantiate(nil, t.Origin(), arguments, false) // fails only when it validates
	return instance
}
