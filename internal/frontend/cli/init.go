package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/atomicfile"
	"github.com/rflint/rflint/internal/text/charset"
	"github.com/rflint/rflint/internal/writers/starter"
	"github.com/rflint/rflint/schema"
)

const starterName = "device.rf.hcl"

// setup is what one run of init does.
type setup struct {
	// name is the device file, as it is shown. draft is nil if that file was there already.
	name  string
	draft *starter.Draft
	// root is the git work tree, or "".
	root string
	// hook is nil without --hook.
	hook *hookFile
}

// hookFile is pre-commit's file.
type hookFile struct {
	name string
	// content is nil if the file runs rflint already.
	content []byte
	// hasPreCommit is set if pre-commit is installed.
	hasPreCommit bool
}

func (a *app) initCommand() *cobra.Command {
	var withHook bool
	command := &cobra.Command{
		Use: "init [PATH]", Short: "Draft a device from the firmware beside it, by default " + starterName, Args: cobra.MaximumNArgs(1),
		Long: "Scan the firmware for the places that set transmit power, and draft a device that matches them.\n" +
			"PATH is a folder or a .rf.hcl file, by default " + starterName + ". No file is ever overwritten.",
		RunE: func(command *cobra.Command, paths []string) error {
			s, err := a.planSetup(command.Context(), append(paths, ".")[0], withHook)
			if err == nil {
				err = a.carryOut(s)
			}
			return err
		},
	}
	command.Flags().BoolVar(&withHook, "hook", false, "also add rflint to "+starter.ConfigName+"; a device that exists is kept")
	return command
}

// planSetup works out both files before either is written, so that a refusal changes nothing.
func (a *app) planSetup(ctx context.Context, given string, withHook bool) (*setup, error) {
	s := &setup{name: given}
	if info, err := os.Stat(given); err == nil && info.IsDir() {
		if s.name = filepath.Join(given, starterName); withHook {
			s.name = cmp.Or(a.deviceBelow(given), s.name)
		}
	}
	if !syntax.IsHCL(s.name) {
		return nil, fmt.Errorf("%s would not be checked; name a directory, or a file that ends in .rf.hcl", s.name)
	}
	dir := workspace.RealPath(filepath.Dir(workspace.Absolute(a.dir, s.name)))
	files := workspace.New(workspace.Disk{}, a.dir)
	s.root = files.GitRoot(dir)

	_, err := os.Lstat(s.name)
	switch _, noDir := os.Stat(dir); {
	case err == nil && !withHook:
		return nil, errExists(s.name)
	case noDir != nil:
		return nil, cannotWrite(s.name, noDir)
	case err != nil:
		if s.draft, err = starter.New(a.lintOptions(nil), filepath.Join(dir, filepath.Base(s.name))); err != nil {
			return nil, err
		}
	}
	if withHook {
		s.hook, err = a.planHook(ctx, files.Name(filepath.Join(files.Root(dir), starter.ConfigName)))
	}
	return s, err
}

// deviceBelow returns a file in a folder that has a device, or "".
func (a *app) deviceBelow(dir string) string {
	result, err := lint.Run(a.lintOptions([]string{dir}))
	if err != nil {
		return ""
	}
	if i := slices.IndexFunc(result.Files, func(f *schema.File) bool { return len(f.Devices)+len(f.Broken) > 0 }); i >= 0 {
		return result.Files[i].Source.Name
	}
	return ""
}

func (a *app) planHook(ctx context.Context, name string) (*hookFile, error) {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	version, missing := exec.CommandContext(ctx, "pre-commit", "--version").Output()
	hook, file := starter.HookFor(string(version)), &hookFile{name: name, hasPreCommit: missing == nil}

	stored, err := workspace.Read(workspace.Disk{}, name, language.MaxFileBytes)
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		file.content, err = hook.AddTo(stored)
	}
	if err != nil && !errors.Is(err, starter.ErrHasHook) {
		a.say("To add the hook by hand, put this under repos:")
		a.printLines("", strings.Join(hook.Lines(), "\n"))
		return nil, fmt.Errorf("nothing was written, since the hook cannot be added to %s: %w", name, err)
	}
	return file, nil
}

func (a *app) carryOut(s *setup) error {
	if s.draft == nil {
		a.say("Kept " + s.name + " as it is.")
	} else {
		if err := atomicfile.Create(s.name, []byte(s.draft.Text)); errors.Is(err, fs.ErrExist) {
			return errExists(s.name)
		} else if err != nil {
			return cannotWrite(s.name, err)
		}
		a.describeDraft(s.name, s.draft)
	}
	switch h := s.hook; {
	case h == nil:
	case h.content == nil:
		a.say(h.name + " runs rflint already.")
	default:
		if err := atomicfile.Write(h.name, h.content); err != nil {
			return cannotWrite(h.name, err)
		}
		a.say("Added the rflint hook to " + h.name + ".")
	}
	a.listSteps(s)
	return nil
}

// isUTF8 reports whether pre-commit can decode the file.
func (h *hookFile) isUTF8() bool {
	text, encoding, _ := charset.Decode(h.content)
	return encoding.Size(text) == len(text) && !encoding.IsGuessed()
}

func errExists(name string) error {
	return fmt.Errorf("%s exists, and init never overwrites; name another file", name)
}

func cannotWrite(name string, err error) error {
	return fmt.Errorf("cannot write %s: %w", name, workspace.Cause(err))
}
