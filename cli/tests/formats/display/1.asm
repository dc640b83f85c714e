# epl-listing 1
_main_0:
    %SAVE_CONTEXT 0
    %RESERVE 1
# 4: n := 3
    ADDR 0 1
    PUSH 3
    STORE
# 5: while n > 0 do
_start_2:
    ADDR 0 1
    LOAD
    PUSH 0
    SWAP
    LT
    %BFALSE _end_3
# 6: put n, " "
    ADDR 0 1
    LOAD
    PRINTI
    PUSH _return_5
    PUSH _text_4
    %JMP _PUTS
_return_5:
# 7: n := n - 1
    ADDR 0 1
    ADDR 0 1
    LOAD
    PUSH 1
    SUB
    STORE
    %JMP _start_2
_end_3:
_epilogue_1:
    PUSH 1
    POPN
    %RESTORE_CONTEXT 0 0
    HALT
_PUTS:
    DUP
    LOAD
    DUP
    PUSH 0
    EQ
    %BFALSE _puts_print_7
    %JMP _puts_done_8
_puts_print_7:
    PRINTC
    PUSH 1
    ADD
    %JMP _PUTS
_puts_done_8:
    POP
    POP
    BR
_text_4:
    WORD 32 0
