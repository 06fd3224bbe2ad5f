import "../../plugins/base/characters/characters.test.ts";
import "../../plugins/base/characters/parts.test.ts";
import "../../plugins/base/storage/storage.test.ts";
import "../e2e/transactions.test.ts";
