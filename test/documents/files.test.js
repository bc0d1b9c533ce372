import path from 'node:path';
import { compile, describeWith, root, runDoctest } from '../support/index.js';

describeWith(['doctest', 'gcc', 'acl'], 'files on Linux', () => {
  test('keep their descriptors and access rights, and reach the disk', () =>
    runDoctest(path.join(root, 'test/documents/files_linux.cpp')));

  test('take no names from <fcntl.h> or <sys/xattr.h>', () => {
    const text = `#include <ts2cpp/json/file.hpp>
      enum State { open, tee, getxattr, O_CLOEXEC, LOCK_READ, XATTR_CREATE };
      struct file_handle {};`;
    return compile({ text }, { syntaxOnly: true });
  });
});
