/** Names each test that needed its second try, which a green run would otherwise hide. */
export default class RetryReporter {
  onTestRunEnd(modules) {
    const retried = modules
      .flatMap((module) => [...module.children.allTests()])
      .filter((test) => test.diagnostic()?.retryCount > 0);
    for (const test of retried)
      console.log(`Needed a second try: ${test.fullName}\n  ${test.result().errors?.[0]?.message ?? ""}`);
  }
}
