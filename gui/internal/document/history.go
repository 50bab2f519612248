package document

// Edit is a change that can be undone.
type Edit struct {
	Name       string
	Redo, Undo func()
}

// history is the edits made so far, and those undone since.
type history struct {
	Done, Undone []Edit
	Made         int // counts the edits, undone or not
}

func (h *history) Do(e Edit) {
	e.Redo()
	h.Made++
	h.Done, h.Undone = append(h.Done, e), nil
}

// Undo returns the name of the edit that it undid, or "" if there was none.
func (h *history) Undo() string {
	return moveLast(&h.Done, &h.Undone, func(e Edit) { e.Undo() })
}

func (h *history) Redo() string {
	return moveLast(&h.Undone, &h.Done, func(e Edit) { e.Redo() })
}

func moveLast(from, to *[]Edit, run func(Edit)) string {
	if len(*from) == 0 {
		return ""
	}
	e := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, e)
	run(e)
	return e.Name
}
