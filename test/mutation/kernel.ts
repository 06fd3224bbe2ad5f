import "../../core/kernel/kernel.test.ts";
import "../../core/kernel/mistakes.test.ts";
import "../../core/kernel/reload.test.ts";
import "../../core/kernel/transaction.test.ts";
