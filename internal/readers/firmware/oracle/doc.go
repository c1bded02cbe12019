// Package oracle holds the tests that compare the firmware readers and the evaluator with the real tools.
// They generate files with conditions, and ask the tool for the value under every setting of those.
package oracle
