; One cycle of a brake controller: five tasks on two processors. Times are in milliseconds.
; Can the brakes be driven within 10 ms? Within 9?
(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LRA)

; When each task starts.
(declare-const sense Real)
(declare-const filter Real)
(declare-const monitor Real)
(declare-const control Real)
(declare-const actuate Real)

; When it ends.
(define-const sense-end Real (+ sense 1.5))
(define-const filter-end Real (+ filter 2.25))
(define-const monitor-end Real (+ monitor 2.0))
(define-const control-end Real (+ control 3.0))
(define-const actuate-end Real (+ actuate 0.5))

; The time that a message takes from one processor to the other.
(define-const bus Real 0.25)

(define-fun apart ((start-a Real) (end-a Real) (start-b Real) (end-b Real)) Bool
  (or (<= end-a start-b) (<= end-b start-a)))

; The I/O processor senses and actuates. The main processor runs the other three, one at a time.
(assert (! (apart sense sense-end actuate actuate-end) :named one-io-processor))
(assert (! (and (apart filter filter-end monitor monitor-end)
                (apart filter filter-end control control-end)
                (apart monitor monitor-end control control-end))
           :named one-main-processor))

; Each task waits for its inputs.
(assert (! (<= 0 sense) :named cycle-starts))
(assert (! (<= (+ sense-end bus) filter) :named filter-needs-samples))
(assert (! (<= (+ sense-end bus) monitor) :named monitor-needs-samples))
(assert (! (<= filter-end control) :named control-needs-filter))
(assert (! (<= (+ control-end bus) actuate) :named actuate-needs-command))
(assert (! (<= (+ monitor-end bus) actuate) :named actuate-needs-permission))

(push 1)
(assert (! (<= actuate-end 10) :named within-10-ms))
(check-sat)
(get-value (sense filter monitor control actuate))
(pop 1)

(assert (! (<= actuate-end 9) :named within-9-ms))
(check-sat)
(get-unsat-core)
