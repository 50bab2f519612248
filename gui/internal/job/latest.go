package job

// Latest does one piece of background work at a time. Of the requests that come meanwhile, it meets only the last.
type Latest struct {
	Busy bool
	next func()
}

// Request calls done on Fyne's goroutine, unless a later request has come.
func (l *Latest) Request(starter Starter, work func() error, done func(error)) {
	if l.Busy {
		l.next = func() { l.Request(starter, work, done) }
		return
	}
	l.Busy = true
	starter.Background(work, func(err error) {
		next := l.next
		l.Busy, l.next = false, nil
		if next != nil {
			next()
		} else {
			done(err)
		}
	})
}
