// The LLVM IR that every batch of lowered programs runs on. Values come from a tape of 128-bit words, and go out as hex.

/** A run that takes longer is taken not to end. The interpreter has allowed it only a few thousand ops. */
const RUN_SECONDS = 2;

/** The symbols that lowered programs share with the runtime, and so keep their names. */
export const SHARED_SYMBOLS = ["malloc", "free", "puts", "abort", "memrefCopy"];

/** Each run is a child process, so that a crash or a hang ends only that one. It prints `events... =status`. */
export const RUNTIME = String.raw`
declare ptr @malloc(i64)
declare void @free(ptr)
declare i32 @dprintf(i32, ptr, ...)
declare i32 @fork()
declare i32 @waitpid(i32, ptr, i32)
declare i32 @alarm(i32)
declare ptr @signal(i32, ptr)
declare void @_exit(i32)
declare ptr @memcpy(ptr, ptr, i64)

@rt.tape = internal global ptr null
@rt.left = internal global i64 0
@rt.word = private constant [11 x i8] c" %lx%016lx\00"
@rt.event = private constant [4 x i8] c";%d\00"
@rt.status = private constant [5 x i8] c"=%d\0A\00"

define internal void @puts(ptr %text) {
  ret void
}

define internal void @abort() {
  call void @_exit(i32 1)
  unreachable
}

; LLVM rounds to bfloat by calling these two, which older C runtimes lack.
define bfloat @__truncsfbf2(float %x) {
  %bits = bitcast float %x to i32
  %top = lshr i32 %bits, 16
  %isOdd = and i32 %top, 1
  %half = add i32 %isOdd, 32767
  %bumped = add i32 %bits, %half
  %rounded = lshr i32 %bumped, 16
  %quiet = or i32 %top, 64
  %isNan = fcmp uno float %x, %x
  %chosen = select i1 %isNan, i32 %quiet, i32 %rounded
  %short = trunc i32 %chosen to i16
  %result = bitcast i16 %short to bfloat
  ret bfloat %result
}

; An inexact float is first cut toward zero and made odd, so that rounding twice does no harm.
define bfloat @__truncdfbf2(double %x) {
  %near = fptrunc double %x to float
  %back = fpext float %near to double
  %given = bitcast double %x to i64
  %got = bitcast double %back to i64
  %hasGrown = icmp ugt i64 %got, %given
  %isInexact = fcmp one double %back, %x
  %isCut = and i1 %hasGrown, %isInexact
  %step = zext i1 %isCut to i32
  %sticky = zext i1 %isInexact to i32
  %bits = bitcast float %near to i32
  %cut = sub i32 %bits, %step
  %odd = or i32 %cut, %sticky
  %float = bitcast i32 %odd to float
  %result = call bfloat @__truncsfbf2(float %float)
  ret bfloat %result
}

define internal i128 @rt.next() {
  %left = load i64, ptr @rt.left
  %isOver = icmp eq i64 %left, 0
  br i1 %isOver, label %over, label %read
over:
  ret i128 0
read:
  %fewer = sub i64 %left, 1
  store i64 %fewer, ptr @rt.left
  %at = load ptr, ptr @rt.tape
  %after = getelementptr i128, ptr %at, i64 1
  store ptr %after, ptr @rt.tape
  %word = load i128, ptr %at, align 1
  ret i128 %word
}

define internal void @rt.put(i128 %word) {
  %low = trunc i128 %word to i64
  %shifted = lshr i128 %word, 64
  %high = trunc i128 %shifted to i64
  call i32 (i32, ptr, ...) @dprintf(i32 1, ptr @rt.word, i64 %high, i64 %low)
  ret void
}

define internal void @rt.begin(i32 %event) {
  call i32 (i32, ptr, ...) @dprintf(i32 1, ptr @rt.event, i32 %event)
  ret void
}

; Moves each element of a strided view: to another view, or from the tape if %from is null, or out if %to is null.
define internal void @rt.move(ptr %from, ptr %fromStrides, ptr %to, ptr %toStrides, ptr %sizes, i64 %rank, i64 %bytes) {
entry:
  %slot = alloca i128
  %isFromTape = icmp eq ptr %from, null
  %isOut = icmp eq ptr %to, null
  %isElement = icmp eq i64 %rank, 0
  br i1 %isElement, label %element, label %rows
element:
  store i128 0, ptr %slot
  br i1 %isFromTape, label %take, label %copy
take:
  %taken = call i128 @rt.next()
  store i128 %taken, ptr %slot
  br label %copy
copy:
  %source = select i1 %isFromTape, ptr %slot, ptr %from
  %target = select i1 %isOut, ptr %slot, ptr %to
  call ptr @memcpy(ptr %target, ptr %source, i64 %bytes)
  br i1 %isOut, label %show, label %done
show:
  %shown = load i128, ptr %slot
  call void @rt.put(i128 %shown)
  br label %done
rows:
  %size = load i64, ptr %sizes
  %fromStride = load i64, ptr %fromStrides
  %toStride = load i64, ptr %toStrides
  %innerSizes = getelementptr i64, ptr %sizes, i64 1
  %innerFrom = getelementptr i64, ptr %fromStrides, i64 1
  %innerTo = getelementptr i64, ptr %toStrides, i64 1
  %innerRank = sub i64 %rank, 1
  br label %test
test:
  %i = phi i64 [ 0, %rows ], [ %next, %row ]
  %isInside = icmp slt i64 %i, %size
  br i1 %isInside, label %row, label %done
row:
  %fromRow = call ptr @rt.step(ptr %from, i64 %i, i64 %fromStride, i64 %bytes)
  %toRow = call ptr @rt.step(ptr %to, i64 %i, i64 %toStride, i64 %bytes)
  call void @rt.move(ptr %fromRow, ptr %innerFrom, ptr %toRow, ptr %innerTo, ptr %innerSizes, i64 %innerRank, i64 %bytes)
  %next = add i64 %i, 1
  br label %test
done:
  ret void
}

; Null stays null.
define internal ptr @rt.step(ptr %base, i64 %count, i64 %stride, i64 %bytes) {
  %elements = mul i64 %count, %stride
  %distance = mul i64 %elements, %bytes
  %moved = getelementptr i8, ptr %base, i64 %distance
  %isNull = icmp eq ptr %base, null
  %result = select i1 %isNull, ptr null, ptr %moved
  ret ptr %result
}

; The first element, the sizes and the strides of a ranked descriptor. Null gives no elements, with the sizes of %like.
define internal { ptr, ptr, ptr } @rt.view(ptr %given, ptr %like, i64 %rank, i64 %bytes) {
  %isNull = icmp eq ptr %given, null
  %descriptor = select i1 %isNull, ptr %like, ptr %given
  %alignedAt = getelementptr i64, ptr %descriptor, i64 1
  %offsetAt = getelementptr i64, ptr %descriptor, i64 2
  %sizes = getelementptr i64, ptr %descriptor, i64 3
  %strides = getelementptr i64, ptr %sizes, i64 %rank
  %aligned = load ptr, ptr %alignedAt
  %offset = load i64, ptr %offsetAt
  %base = select i1 %isNull, ptr null, ptr %aligned
  %first = call ptr @rt.step(ptr %base, i64 1, i64 %offset, i64 %bytes)
  %one = insertvalue { ptr, ptr, ptr } poison, ptr %first, 0
  %two = insertvalue { ptr, ptr, ptr } %one, ptr %sizes, 1
  %three = insertvalue { ptr, ptr, ptr } %two, ptr %strides, 2
  ret { ptr, ptr, ptr } %three
}

; rt.move, between ranked descriptors.
define internal void @rt.transfer(ptr %from, ptr %to, i64 %rank, i64 %bytes) {
  %source = call { ptr, ptr, ptr } @rt.view(ptr %from, ptr %to, i64 %rank, i64 %bytes)
  %target = call { ptr, ptr, ptr } @rt.view(ptr %to, ptr %from, i64 %rank, i64 %bytes)
  %sourceFirst = extractvalue { ptr, ptr, ptr } %source, 0
  %sizes = extractvalue { ptr, ptr, ptr } %source, 1
  %sourceStrides = extractvalue { ptr, ptr, ptr } %source, 2
  %targetFirst = extractvalue { ptr, ptr, ptr } %target, 0
  %targetStrides = extractvalue { ptr, ptr, ptr } %target, 2
  call void @rt.move(ptr %sourceFirst, ptr %sourceStrides, ptr %targetFirst, ptr %targetStrides, ptr %sizes, i64 %rank, i64 %bytes)
  ret void
}

; Shows the sizes and the elements, unless the tape says that the buffer may not be read.
define internal void @rt.show(ptr %descriptor, i64 %rank, i64 %bytes) {
entry:
  %flag = call i128 @rt.next()
  %isReadable = icmp ne i128 %flag, 0
  br i1 %isReadable, label %test, label %done
test:
  %i = phi i64 [ 0, %entry ], [ %next, %size ]
  %isInside = icmp slt i64 %i, %rank
  br i1 %isInside, label %size, label %elements
size:
  %field = add i64 %i, 3
  %at = getelementptr i64, ptr %descriptor, i64 %field
  %narrow = load i64, ptr %at
  %wide = zext i64 %narrow to i128
  call void @rt.put(i128 %wide)
  %next = add i64 %i, 1
  br label %test
elements:
  call void @rt.transfer(ptr %descriptor, ptr null, i64 %rank, i64 %bytes)
  br label %done
done:
  ret void
}

define internal void @memrefCopy(i64 %bytes, ptr %from, ptr %to) {
  %rank = load i64, ptr %from
  %sourceAt = getelementptr i64, ptr %from, i64 1
  %targetAt = getelementptr i64, ptr %to, i64 1
  %source = load ptr, ptr %sourceAt
  %target = load ptr, ptr %targetAt
  call void @rt.transfer(ptr %source, ptr %target, i64 %rank, i64 %bytes)
  ret void
}

define internal void @rt.run(ptr %driver, ptr %tape, i64 %length) {
  %slot = alloca i32
  %child = call i32 @fork()
  %isChild = icmp eq i32 %child, 0
  br i1 %isChild, label %run, label %wait
run:
  ; lli's own handlers would print a stack trace.
  ${[4, 5, 6, 7, 8, 11].map((signal) => `call ptr @signal(i32 ${signal}, ptr null)`).join("\n  ")}
  call i32 @alarm(i32 ${RUN_SECONDS})
  store ptr %tape, ptr @rt.tape
  store i64 %length, ptr @rt.left
  call void %driver()
  call void @_exit(i32 0)
  unreachable
wait:
  store i32 -1, ptr %slot
  call i32 @waitpid(i32 %child, ptr %slot, i32 0)
  %status = load i32, ptr %slot
  call i32 (i32, ptr, ...) @dprintf(i32 1, ptr @rt.status, i32 %status)
  ret void
}
`;

/** As `waitpid` gives them. */
export const STATUS = { returned: 0, aborted: 1 << 8, timedOut: 14, notStarted: -1 };
