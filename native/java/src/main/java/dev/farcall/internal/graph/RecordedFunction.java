package dev.farcall.internal.graph;

import dev.farcall.internal.platform.Throwables;
import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;

/**
 * A function that the client recorded as steps. It runs on the thread that calls it, with slots of
 * its own for each call, and needs neither its run nor its connection any more.
 */
final class RecordedFunction extends Callback {
  private final Scope scope;
  private final Graph body;
  private final ObjectMap captured;

  /** Null unless its run was traced. */
  private final Trace trace;

  RecordedFunction(Scope scope, Graph body, ObjectMap outer, Trace trace) {
    super(Shape.FUNCTION);
    this.scope = scope;
    this.body = body;
    this.captured = outer.capture(body);
    this.trace = trace;
    declare(body.steps[0].number, null);
  }

  /** The {@code PARAMETER} step, whose target is the slot of a {@code LAMBDA}. */
  static TypedValue parameter(TypedValue lambda, int index) {
    Call call = (Call) lambda.value;
    if (index >= call.args.length) {
      throw new Failure(
          Code.BAD_ARGUMENT,
          "It has no argument "
              + (index + 1)
              + ", since "
              + call.method
              + " gives it "
              + call.args.length
              + ".");
    }
    return call.args[index];
  }

  @Override
  protected Object call(Signature method, boolean isNamed, Object[] args) {
    CurrentRequest.Running request = CurrentRequest.get();
    ObjectMap objects = captured.forCall();
    objects.put(body.first, TypedValue.of(new Call(method, method.arguments(args))));
    Run run = new Run(scope, body, objects, trace == null ? null : trace.fork());
    try {
      TypedValue value = run.call(request);
      return method.isVoid() ? null : answer(value, method);
    } catch (Failure failure) {
      throw raise(failure, request);
    }
  }

  private Object answer(TypedValue value, Signature method) {
    try {
      return Conversions.real(scope).convert(value, method.genericReturn);
    } catch (Mismatch mismatch) {
      throw mismatch.toFailure("Its answer for " + method);
    }
  }

  /** Native code's exception goes on as itself. Any other failure is thrown as a callback's is. */
  private RuntimeException raise(Failure failure, CurrentRequest.Running request) {
    String place = "the function recorded at step " + body.first;
    if (failure.step() >= 0) {
      place = "step " + failure.step() + " (" + body.step(failure.step()) + ") of " + place;
    }
    if (failure.code() != Code.NATIVE_EXCEPTION || failure.getCause() == null) {
      return new CallbackException(failure.code(), "In " + place + ": " + failure.getMessage());
    } else if (request != null) {
      request.throwSite().note(failure.getCause(), place);
    }
    return Throwables.rethrow(failure.getCause());
  }

  /** What the slot of the {@code LAMBDA} holds during one call. */
  private static final class Call {
    final Signature method;
    final TypedValue[] args;

    Call(Signature method, TypedValue[] args) {
      this.method = method;
      this.args = args;
    }
  }
}
